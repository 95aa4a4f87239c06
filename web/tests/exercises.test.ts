// Solves each exercise of examples/ with the real module, and tries the wrong answers that its file gives.

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseExercise, readExercises } from "../build/exercise-file";
import { parseOutline, readFile } from "../build/markdown";
import { Document, initSync } from "../wasm/whytype";

initSync({ module: readFileSync(new URL("../wasm/whytype_bg.wasm", import.meta.url)) });

const files = readExercises().map(({ example: { id, text, exercise }, trials }) => {
  if (!exercise) throw new Error(`${id} is no exercise`);
  return { id, text, trials, ...exercise };
});

describe.each(files)("$id", ({ text, task, help, trials }) => {
  test("can be set, has a nudge, and has both a right and a wrong answer", () => {
    const document = new Document(text);
    const offered = document.prompt(task).choices.flat();
    expect(offered).toEqual(expect.arrayContaining(trials.flatMap(({ picks }) => picks)));
    expect(document.mark(task, {}).right, "it is right as it opens").toBe(false);
    expect(help?.nudge).toBeTruthy();
    expect(new Set(trials.map(({ right }) => right))).toEqual(new Set([true, false]));
  });

  test.each(trials)("$heading", ({ text, picks, written, right, says }) => {
    const feedback = new Document(text).mark(task, { picks, written });
    expect(feedback.right, feedback.message).toBe(right);
    expect(feedback.message).toContain(says);
  });
});

test("each chapter starts with a lesson, and has an exercise", () => {
  for (const { title, ids } of parseOutline(readFile("course.md"))) {
    expect(ids[0], title).toMatch(/^lesson\//);
    expect(ids.at(-1), title).toMatch(/^exercise\//);
  }
});

test.each([
  ["# A\n- lesson/why-int\n- lesson/nothing", "lesson/nothing has no file"],
  ["# A\n- lesson/why-int", "is in no chapter"],
])("a mistake in the course is reported: %j", (markdown, cause) => {
  expect(() => parseOutline(markdown)).toThrow(cause);
});

test.each([
  ["- kind: how", 'and not "how"'],
  ["- kind: why\n## A\n- pick: `‹1›`\n- verdict: right", "exactly once"],
  ["- kind: type\n## A\n- write: `Int`", "verdict must be"],
])("a mistake in a file is reported with its name: %j", (body, cause) => {
  expect(() => parseExercise("exercises/bad.md", `# Title\n\n\`\`\`\n⟦1⟧ + 1\n\`\`\`\n${body}`)).toThrow(
    new RegExp(`^exercises/bad.md: .*${cause}`),
  );
});
