import { expect, test } from "vitest";
import { bestWindow } from "./best-window";

/** A line to a character: `@` is the anchor, and a digit the worth of a lit line. Gives the lines in the window. */
function shown(lines: string, height: number) {
  const at = (top: number) => ({ top, bottom: top + 1 });
  const lit = [...lines].flatMap((worth, top) =>
    /\d/.test(worth) ? { ...at(top), worth: Number(worth) } : [],
  );
  const { top, bottom } = bestWindow(at(lines.indexOf("@")), lit, height);
  return lines.slice(top, bottom);
}

test.each([
  ["..4.1.@..", 9, "4.1.@"],
  ["4...1.@..", 4, "1.@"],
  ["11.@..4", 4, "@..4"],
  ["1..@..1", 4, "1..@"],
  ["4....@", 3, "@"],
  ["1@", 0.5, "@"],
])("of %s, %d lines show %s", (lines, height, expected) => {
  expect(shown(lines, height)).toBe(expected);
});
