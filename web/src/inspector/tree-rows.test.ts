import { expect, test } from "vitest";
import { rowsOf } from "./tree-rows";

// p, because of a pair, because of name (because of "Ada") and age (because of 36).
const STEPS = Object.entries({ p: 0, pair: 1, name: 2, Ada: 3, age: 2, n36: 3 }).map(([id, depth]) => ({
  id,
  depth,
  hidden: 0,
}));

const drawn = (closed: string) =>
  rowsOf(STEPS, ({ id }) => id !== closed).map(
    ({ step, indent, place, siblings }) => `${"  ".repeat(indent)}${step.id} ${place}/${siblings}`,
  );

test("only steps with siblings are indented", () => {
  expect(drawn("")).toEqual(["p 1/1", "pair 1/1", "  name 1/2", "  Ada 1/1", "  age 2/2", "  n36 1/1"]);
});

test("a closed step hides its own reasons and no others", () => {
  expect(drawn("name")).toEqual(["p 1/1", "pair 1/1", "  name 1/2", "  age 2/2", "  n36 1/1"]);
  expect(drawn("p")).toEqual(["p 1/1"]);
});
