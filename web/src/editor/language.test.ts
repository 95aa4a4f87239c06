import { indentSelection, insertNewlineAndIndent } from "@codemirror/commands";
import { EditorState, type StateCommand } from "@codemirror/state";
import { highlightTree } from "@lezer/highlight";
import { expect, test } from "vitest";
import { colours, hazel } from "./language";

/** Runs a command on a text with `‸` at the cursor, or at both ends of the selection. */
function after(command: StateCommand, marked: string) {
  const anchor = marked.indexOf("‸");
  const head = Math.max(anchor, marked.lastIndexOf("‸") - 1);
  const doc = marked.replaceAll("‸", "");
  let state = EditorState.create({ doc, selection: { anchor, head }, extensions: hazel });
  command({ state, dispatch: (transaction) => (state = transaction.state) });
  const cursor = state.selection.main.head;
  return `${state.sliceDoc(0, cursor)}‸${state.sliceDoc(cursor)}`;
}

test.each([
  "let f = fun l ->\n  case l\n  | [] =>\n    0\n  | _ => 1\n  end\nin\nf",
  "let a =\n  let b = 1 in\n  b + 1 in\na",
  'let s = "in (" in # let #\nif s == "" then\n  1\nelse\n  2',
  "[\n  1,\n  2\n]",
  "case a\n| A =>\n  case b\n  | B => 1\n  end\n| C =>\n  x\n  |> f\nend",
  "let area(w, h) : Int =\n  w * h\nin\narea",
  "type Box(a) =\n  + Empty\n  + Full(a)\nin¿",
  'hint "in case" test\n  1 >=\n  0\nend;\n1',
  "let r = (\n  `let (`=1,\n  inès=2\n) ... s in\nr",
])("indentation rebuilds %j", (program) => {
  expect(after(indentSelection, `‸${program.replace(/^ +/gm, "")}‸`)).toBe(`${program}‸`);
});

test.each([
  ["let a =‸ 1", "let a =\n  ‸1"],
  ["let a = # note #‸", "let a = # note #\n  ‸"],
  ["let a =\n  1‸ in a", "let a =\n  1\n‸in a"],
  ["  f(‸)", "  f(\n    ‸\n  )"],
  ["case a\n  | A =>\n    1‸| B", "case a\n  | A =>\n    1\n  ‸| B"],
])("Enter at %j", (before, expected) => {
  expect(after(insertNewlineAndIndent, before)).toBe(expected);
});

test.each([
  ['let s = "#" in 1.5 # in #', 'keyword:let literal:"#" keyword:in literal:1.5 comment:# in #'],
  ["in¿ ?? ⧖ ?", "keyword:in hole:¿ hole:?? invalid:⧖ hole:?"],
  ["^^slider(1)", "widget:^^slider literal:1"],
  ["inès Été 名前 x1 𝑥2", "name:Été"],
  ["r.`let #`", "label:`let #`"],
  ['hint "why" test hint end', 'keyword:hint literal:"why" keyword:test keyword:end'],
  ["abs a, b -> abs(x)", "keyword:abs arrow:->"],
  ["a.b ... 1...c \\/ true", "literal:1 literal:true"],
])("%j is coloured", (program, expected) => {
  const coloured = [];
  highlightTree(hazel.language.parser.parse(program), colours, (from, to, name) =>
    coloured.push(`${name.replace("tok-", "")}:${program.slice(from, to)}`),
  );
  expect(coloured.join(" ")).toBe(expected);
});
