import { EditorState, type StateCommand } from "@codemirror/state";
import { expect, test } from "vitest";
import { deleteBackward, deleteForward } from "./delete";
import { indentLess, indentMore, indentSelection, newLine, newLineBelow } from "./indent";

/** Runs a command on a text with `‸` at the cursor, or at both ends of the selection. */
function after(command: StateCommand, marked: string) {
  const anchor = marked.indexOf("‸");
  const head = Math.max(anchor, marked.lastIndexOf("‸") - 1);
  let state = EditorState.create({ doc: marked.replaceAll("‸", ""), selection: { anchor, head } });
  command({ state, dispatch: (transaction) => (state = transaction.state) });
  const cursor = state.selection.main.head;
  return `${state.sliceDoc(0, cursor)}‸${state.sliceDoc(cursor)}`;
}

test.each([
  "let f = fun l ->\n  case l\n  | [] =>\n    0\n  | _ => 1\n  end\nin\nf",
  "let a =\n  let b = 1 in\n  b + 1 in\na",
  'let s = "in (" in # let #\nif s == "" then\n  1\nelse\n  2',
  "[\n  1,\n  2\n]",
])("indentation rebuilds %j", (program) => {
  expect(after(indentSelection, `‸${program.replace(/^ +/gm, "")}‸`)).toBe(`${program}‸`);
});

test.each([
  ["let a =‸ 1", newLine, "let a =\n  ‸1"],
  ["let a =\n  1‸ in a", newLine, "let a =\n  1\n‸in a"],
  ["  f(‸)", newLine, "  f(\n    ‸\n  )"],
  ["let a =\n  ‸", newLine, "let a =\n\n  ‸"],
  ["1 ‸+\n2‸ + 3", newLine, "1 \n‸+ 3"],
  ["let‸ a =\n1", newLineBelow, "let a =\n  ‸\n1"],
  ["‸a\nb\n‸c", indentMore, "  a\n  b\n‸c"],
  ["a\n‸", indentMore, "a\n  ‸"],
  ["\ta‸", indentLess, "  a‸"],
  [" a‸", indentLess, "a‸"],
  ["    ‸a", deleteBackward, "  ‸a"],
  ["   ‸a", deleteBackward, "  ‸a"],
  ["a  ‸", deleteBackward, "a ‸"],
  ["a\n‸b", deleteBackward, "a‸b"],
  ["‸a", deleteBackward, "‸a"],
  ["a🙂‸", deleteBackward, "a‸"],
  ["a❤️‸", deleteBackward, "a‸"],
  ["a‸b\nc‸d", deleteBackward, "a‸d"],
  ["‸e\u0301a", deleteForward, "‸a"],
  ["a‸\nb", deleteForward, "a‸b"],
  ["a‸", deleteForward, "a‸"],
])("a key at %j", (before, command, expected) => {
  expect(after(command, before)).toBe(expected);
});
