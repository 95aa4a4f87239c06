import { indentRange } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import { hazel } from "./language";

test.each([
  "let f = fun l ->\n  case l\n  | [] =>\n    0\n  | _ => 1\n  end\nin\nf",
  "let a =\n  let b = 1 in\n  b + 1 in\na",
  'let s = "in (" in # let #\nif s == "" then\n  1\nelse\n  2',
  "[\n  1,\n  2\n]",
])("indentation rebuilds %j", (program) => {
  const state = EditorState.create({ doc: program.replace(/^ +/gm, ""), extensions: hazel });
  expect(indentRange(state, 0, state.doc.length).apply(state.doc).toString()).toBe(program);
});
