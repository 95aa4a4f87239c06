import { expect, test } from "vitest";
import { pack } from "../store/link";
import { readExerciseLink, writeExerciseLink } from "./set-link";

/** As version 1 writes it. It must always open. */
const SAMPLE =
  "#ex1.179.eJwVykEKgzAQBdCrDH_VwiDEZaA36LLQhQqm7YAhMkl1xIp49-Lywdth0UaBx1MkkQNDs52-55woGPWlr1pt9TGIUonvVIGRon7gsQ4bGCY_g8coRoVudHFMNi1ypahUwJhLUPimdlzXHSO88nL-IcxgfBeZNvgdJUw2wzdw6I7jD_wgLn0";

test("version 1 opens whole, even with a full stop copied after it", async () => {
  expect(await readExerciseLink(`${SAMPLE}.`)).toMatchObject({
    id: SAMPLE.slice(1),
    title: "Week 1",
    notes: ["Look at `p`.", "Then pick."],
    text: "let p = (1, true) in p",
    exercise: {
      task: { kind: "why", span: [21, 22], about: "has", query: { parts: ["1"] } },
      fromLink: true,
    },
  });
});

test("a program to mend comes back as it was set, and has a title even if it was given none", async () => {
  const text = 'test "é" == 1 end';
  const example = await readExerciseLink(
    await writeExerciseLink({ title: " ", note: "", kind: "mend", text }),
  );
  expect(example).toMatchObject({
    title: "Exercise",
    notes: [],
    exercise: { task: { kind: "mend", original: text } },
  });
});

test.each([
  [SAMPLE.slice(0, -5), "cut off"],
  [SAMPLE.replace(/.{8}$/, "AAAAAAAA"), "damaged"],
  [SAMPLE.replace("ex1", "ex2"), "newer version"],
])("a bad link says what is wrong with it: %#", async (link, cause) => {
  await expect(readExerciseLink(link)).rejects.toThrow(cause);
});

test.each([{ kind: "how", text: "1" }, { kind: "why", text: "1", span: [0, 9] }, { kind: "mend" }])(
  "%j is no exercise",
  async (fields) => {
    await expect(readExerciseLink(await pack({ prefix: "ex", version: 1 }, fields))).rejects.toThrow(
      "damaged",
    );
  },
);
