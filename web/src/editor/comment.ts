// A comment ends at its second `#` and never spans lines, so each line is wrapped by itself.

import type { ChangeSpec, Line, StateCommand } from "@codemirror/state";

/** Takes the place of a `#` inside a line that is commented out, where it would end the comment. */
const STAND_IN = "♯";
const COMMENTED = /^(\s*)(# ?)[^#]*?( ?#)\s*$/;

function swap(line: Line, before: string, after: string): ChangeSpec[] {
  return [...line.text.matchAll(new RegExp(before, "g"))].map(({ index }) => ({
    from: line.from + index,
    to: line.from + index + 1,
    insert: after,
  }));
}

function wrap(line: Line): ChangeSpec[] {
  const start = line.from + line.text.search(/\S/);
  return [{ from: start, insert: "# " }, ...swap(line, "#", STAND_IN), { from: line.to, insert: " #" }];
}

function unwrap(line: Line): ChangeSpec[] {
  const [, indent = "", opening = "", closing = ""] = COMMENTED.exec(line.text) ?? [];
  const start = line.from + indent.length;
  const end = line.from + line.text.trimEnd().length;
  return [
    { from: start, to: start + opening.length },
    ...swap(line, STAND_IN, "#"),
    { from: end - closing.length, to: end },
  ];
}

export const toggleComment: StateCommand = ({ state, dispatch }) => {
  const { from, to } = state.selection.main;
  const lines: Line[] = [];
  // A selection that ends at the start of a line leaves that line out.
  const last = state.doc.lineAt(Math.max(from, to - 1)).number;
  for (let number = state.doc.lineAt(from).number; number <= last; number++) {
    const line = state.doc.line(number);
    if (line.text.trim()) lines.push(line);
  }
  const toggle = lines.every(({ text }) => COMMENTED.test(text)) ? unwrap : wrap;
  dispatch(state.update({ changes: lines.flatMap(toggle), userEvent: "input.comment" }));
  return true;
};
