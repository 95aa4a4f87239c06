import { expect, test } from "vitest";
import { placeLighting } from "./placement";

// `f + g` became `(f + g)(0)`.
const edits: Parameters<typeof placeLighting>[0] = [
  { span: [0, 0], text: "(" },
  { span: [5, 5], text: ")(0)" },
];
const layer = (...spans: number[]) => ({ tone: "has" as const, label: "", spans: Uint32Array.from(spans) });

test("the user's tokens go back to their places, and added ones are left out", () => {
  const lighting = { layers: [layer(0, 1, 0, 1, 2, 1, 5, 6, 0, 6, 7, 0, 8, 9, 1)] };
  expect(placeLighting(edits, lighting).layers).toEqual([layer(0, 1, 1, 4, 5, 0)]);
});

test("an outline keeps the part that is the user's", () => {
  expect(placeLighting(edits, { layers: [], focus: [0, 10] }).focus).toEqual([0, 5]);
  expect(placeLighting(edits, { layers: [], focus: [8, 9] }).focus).toBeUndefined();
});
