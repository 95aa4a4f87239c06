// The editing keys: CodeMirror's own, but for comments, Tab and Escape.

import { acceptCompletion, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, historyKeymap } from "@codemirror/commands";
import { searchKeymap } from "@codemirror/search";
import type { KeyBinding } from "@codemirror/view";
import { toggleComment } from "./comment";

export const editingKeys: KeyBinding[] = [
  { key: "Mod-/", run: toggleComment },
  { key: "Tab", run: acceptCompletion },
  ...closeBracketsKeymap,
  // Escape takes back a question, and must not drop the selection that it is about.
  ...defaultKeymap.filter(({ key }) => key !== "Escape"),
  ...searchKeymap,
  ...historyKeymap,
];
