import { expect, test } from "vitest";
import { askAbout } from "./view";

/** The type `([Int], Bool)`, with the given components asked about. */
function type(...asked: string[]) {
  const tokens = ["", "0", "0.0", "1"].map((path) => ({
    text: "",
    path,
    asked: asked.includes(path),
    clash: false,
    alias: false,
  }));
  return { pane: "has" as const, tokens };
}

test("a click replaces the question, and with a modifier toggles a part of it", () => {
  const first = askAbout(undefined, type(), "1", false);
  expect(askAbout(first, type(), "0", false)).toEqual({ pane: "has", parts: ["0"] });
  expect(askAbout(first, type(), "0", true)).toEqual({ pane: "has", parts: ["1", "0"] });
  expect(askAbout(first, type(), "1", true)).toEqual({ pane: "has" });
});

test("a question about the other type starts afresh", () => {
  expect(askAbout({ pane: "expected", parts: ["1"] }, type(), "0", true)).toEqual({
    pane: "has",
    parts: ["0"],
  });
});

test("a narrower question stays inside those that cover it", () => {
  const element = askAbout({ pane: "has", alternative: 1 }, type(), "0.0", false);
  const shape = askAbout(element, type(), "0", false);
  expect(shape.within).toEqual([{ alternative: 1 }, { parts: ["0.0"] }]);
  expect(askAbout(shape, type(), "1", false).within).toEqual([{ alternative: 1 }]);
});

test("a lesson's written query combines like picked parts", () => {
  const written = { pane: "has" as const, text: "([Int], ?)" };
  expect(askAbout(written, type("", "0", "0.0"), "1", true).parts).toEqual(["0.0", "1"]);
});
