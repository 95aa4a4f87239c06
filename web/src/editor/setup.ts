// The editor's extensions, apart from those that ask the checker.

import { closeBrackets } from "@codemirror/autocomplete";
import { history } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { search } from "@codemirror/search";
import {
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  tooltips,
} from "@codemirror/view";
import { annotations } from "./annotations";
import { arrows } from "./arrows";
import { cursorInSight } from "./cursor-in-sight";
import { editPreview } from "./edits";
import { folds } from "./folds";
import { highlights } from "./highlights";
import { editingKeys } from "./keys";
import { hazel } from "./language";
import { offscreen } from "./offscreen";
import { revealing } from "./reveal";
import { replaceWithoutStyles } from "./strict-styles";
import { underlines } from "./underlines";

/** Those that reorder the text around them, and that CodeMirror does not mark by itself. */
const MORE_SPECIAL_CHARACTERS = /[\u202a-\u202c\u2068]/;

/** Of two marks on one text, the earlier here is drawn inside the later. */
export const editorSetup = [
  hazel,
  history(),
  lineNumbers(),
  highlightSpecialChars({ addSpecialChars: MORE_SPECIAL_CHARACTERS }),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  search({ scrollToMatch: (range) => EditorView.scrollIntoView(range, { y: "nearest", yMargin: 48 }) }),
  // They stay over the code, and clear of the types.
  tooltips({ tooltipSpace: ({ dom }) => dom.getBoundingClientRect() }),
  placeholder("Type or paste a program"),
  highlights,
  underlines,
  editPreview,
  annotations,
  folds,
  arrows,
  revealing,
  offscreen,
  cursorInSight,
  replaceWithoutStyles,
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
  keymap.of(editingKeys),
];
