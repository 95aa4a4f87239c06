// The editor's extensions, apart from those that ask the checker.

import { history } from "@codemirror/commands";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { matchingBrackets } from "./brackets";
import { colours } from "./colours";
import { cursorInSight } from "./cursor-in-sight";
import { folds } from "./folds";
import { highlights } from "./highlights";
import { indentOnInput } from "./indent";
import { invisibles } from "./invisibles";
import { editingKeys } from "./keys";
import { offscreen } from "./offscreen";
import { replaceWithoutStyles } from "./strict-styles";
import { underlines } from "./underlines";

export const editorSetup = [
  colours,
  history(),
  lineNumbers(),
  invisibles,
  indentOnInput,
  matchingBrackets,
  placeholder("Type or paste a program"),
  highlights,
  underlines,
  folds,
  offscreen,
  cursorInSight,
  replaceWithoutStyles,
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
  keymap.of(editingKeys),
];
