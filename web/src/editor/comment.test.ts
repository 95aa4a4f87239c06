import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import { toggleComment } from "./comment";

function toggled(doc: string) {
  let state = EditorState.create({ doc, selection: { anchor: 0, head: doc.length } });
  toggleComment({ state, dispatch: (transaction) => (state = transaction.state) });
  return state.doc.toString();
}

test.each([
  ["  1 + 2", "  # 1 + 2 #"],
  ["a\n\nb\n", "# a #\n\n# b #\n"],
  ['"#" # note #', '# "♯" ♯ note ♯ #'],
  ["# note #\na", "# ♯ note ♯ #\n# a #"],
])("%j is commented out and back in", (code, comment) => {
  expect(toggled(code)).toBe(comment);
  expect(toggled(comment)).toBe(code);
});
