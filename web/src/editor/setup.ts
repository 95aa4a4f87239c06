// The editor's extensions, apart from those that ask the checker.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { toggleComment } from "./comment";
import { folds } from "./folds";
import { highlights } from "./highlights";
import { hazel } from "./language";
import { offscreen } from "./offscreen";
import { replaceWithoutStyles } from "./strict-styles";
import { underlines } from "./underlines";

// Escape belongs to the page, where it widens the question and leaves the selection alone.
const editingKeys = defaultKeymap.filter(({ key }) => key !== "Escape");

export const editorSetup = [
  hazel,
  history(),
  lineNumbers(),
  highlightSpecialChars(),
  indentOnInput(),
  bracketMatching(),
  placeholder("Type or paste a program"),
  highlights,
  underlines,
  folds,
  offscreen,
  replaceWithoutStyles,
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
  keymap.of([{ key: "Mod-/", run: toggleComment }, ...editingKeys, ...historyKeymap]),
];
