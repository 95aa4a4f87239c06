// The usual editing keys. CodeMirror's keymaps, and its commands that know of syntax or indentation, would
// bring in its parser framework: a tenth of the page's script. The build fails if that happens.

import * as commands from "@codemirror/commands";
import type { Command, KeyBinding } from "@codemirror/view";
import { bracketKeys } from "./brackets";
import { toggleComment } from "./comment";
import { deleteBackward, deleteForward } from "./delete";
import { indentLess, indentMore, indentSelection, newLine, newLineBelow } from "./indent";

/** The key, the same on a Mac, what it does, and what it does with Shift. */
type Row = [key: string | undefined, mac: string | undefined, run: Command, shift?: Command];

const everywhere = (key: string, run: Command, shift?: Command): Row => [key, key, run, shift];
const onMac = (key: string, run: Command, shift?: Command): Row => [undefined, key, run, shift];

/** The browser is kept from acting on these even where they do nothing, as at the end of the text. */
const MOVING_AND_DELETING: Row[] = [
  everywhere("ArrowLeft", commands.cursorCharLeft, commands.selectCharLeft),
  everywhere("ArrowRight", commands.cursorCharRight, commands.selectCharRight),
  everywhere("ArrowUp", commands.cursorLineUp, commands.selectLineUp),
  everywhere("ArrowDown", commands.cursorLineDown, commands.selectLineDown),
  ["Mod-ArrowLeft", "Alt-ArrowLeft", commands.cursorGroupLeft, commands.selectGroupLeft],
  ["Mod-ArrowRight", "Alt-ArrowRight", commands.cursorGroupRight, commands.selectGroupRight],
  everywhere("Home", commands.cursorLineBoundaryBackward, commands.selectLineBoundaryBackward),
  everywhere("End", commands.cursorLineBoundaryForward, commands.selectLineBoundaryForward),
  everywhere("PageUp", commands.cursorPageUp, commands.selectPageUp),
  everywhere("PageDown", commands.cursorPageDown, commands.selectPageDown),
  everywhere("Mod-Home", commands.cursorDocStart, commands.selectDocStart),
  everywhere("Mod-End", commands.cursorDocEnd, commands.selectDocEnd),
  onMac("Cmd-ArrowLeft", commands.cursorLineBoundaryLeft, commands.selectLineBoundaryLeft),
  onMac("Cmd-ArrowRight", commands.cursorLineBoundaryRight, commands.selectLineBoundaryRight),
  onMac("Cmd-ArrowUp", commands.cursorDocStart, commands.selectDocStart),
  onMac("Cmd-ArrowDown", commands.cursorDocEnd, commands.selectDocEnd),
  onMac("Ctrl-ArrowUp", commands.cursorPageUp, commands.selectPageUp),
  onMac("Ctrl-ArrowDown", commands.cursorPageDown, commands.selectPageDown),
  everywhere("Backspace", deleteBackward, deleteBackward),
  everywhere("Delete", deleteForward),
  ["Mod-Backspace", "Alt-Backspace", commands.deleteGroupBackward],
  ["Mod-Delete", "Alt-Delete", commands.deleteGroupForward],
  onMac("Mod-Backspace", commands.deleteLineBoundaryBackward),
  onMac("Mod-Delete", commands.deleteLineBoundaryForward),
  onMac("Ctrl-b", commands.cursorCharLeft, commands.selectCharLeft),
  onMac("Ctrl-f", commands.cursorCharRight, commands.selectCharRight),
  onMac("Ctrl-p", commands.cursorLineUp, commands.selectLineUp),
  onMac("Ctrl-n", commands.cursorLineDown, commands.selectLineDown),
  onMac("Ctrl-a", commands.cursorLineStart, commands.selectLineStart),
  onMac("Ctrl-e", commands.cursorLineEnd, commands.selectLineEnd),
  onMac("Ctrl-v", commands.cursorPageDown),
  onMac("Ctrl-d", deleteForward),
  onMac("Ctrl-h", deleteBackward),
  onMac("Ctrl-k", commands.deleteToLineEnd),
  onMac("Ctrl-Alt-h", commands.deleteGroupBackward),
  onMac("Ctrl-o", commands.splitLine),
  onMac("Ctrl-t", commands.transposeChars),
];

export const editingKeys: KeyBinding[] = [
  ...MOVING_AND_DELETING.map(([key, mac, run, shift]) => ({ key, mac, run, shift, preventDefault: true })),
  ...commands.historyKeymap,
  ...bracketKeys,
  { key: "Enter", run: newLine, shift: newLine },
  { key: "Mod-Enter", run: newLineBelow },
  { key: "Mod-a", run: commands.selectAll },
  { key: "Alt-l", mac: "Ctrl-l", run: commands.selectLine },
  { key: "Alt-ArrowDown", run: commands.moveLineDown, shift: commands.copyLineDown },
  { key: "Shift-Alt-ArrowUp", run: commands.copyLineUp },
  { key: "Shift-Mod-k", run: commands.deleteLine },
  { key: "Mod-[", run: indentLess },
  { key: "Mod-]", run: indentMore },
  { key: "Mod-Alt-\\", run: indentSelection },
  { key: "Mod-/", run: toggleComment },
];
