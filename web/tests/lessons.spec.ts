import { readExamples } from "../build/example-file";
import { readExercises } from "../build/exercise-file";
import { parseOutline, readFile } from "../build/markdown";
import { expect, test } from "./driver";

const examples = [...readExamples(), ...readExercises()].map(({ example }) => example);
const course = parseOutline(readFile("course.md")).flatMap(({ ids }) =>
  ids.flatMap((id) => examples.filter((example) => example.id === id)),
);
const lessons = course.filter(({ exercise }) => !exercise);
const gallery = examples.filter(({ id }) => id.startsWith("gallery/"));
const plain = (words: string) => words.replaceAll("`", "");

test("the course goes from lessons, which light something, to exercises, which do not", async ({
  app,
  page,
}) => {
  test.slow();
  await app.visit();
  await app.button("Start learning").click();
  const notes = page.getByRole("region", { name: "Notes" });
  for (const example of course) {
    const { id, title, exercise } = example;
    if (example !== course[0]) await app.button("Next").click();
    const peers = course.filter((other) => !other.exercise === !exercise);
    const place = `${exercise ? "Exercise" : "Lesson"} ${peers.indexOf(example) + 1} of ${peers.length}`;
    await expect(page.getByRole("heading", { name: `${place} ${plain(title)}` })).toBeVisible();
    await app.settled();
    await expect(exercise ? app.button("Check") : notes.getByText("Try:")).toBeVisible();
    await expect(app.editor.locator(".slice").first()).toBeAttached({ attached: !exercise });
    expect(new URL(page.url()).hash).toBe(`#${id}`);
  }
  await expect(app.button("Next")).toHaveCount(0);
  await app.button("Previous").click();
  await expect(notes).toContainText(`Lesson ${lessons.length} of`);
});

test("a lesson has a short link, and opens with its query set", async ({ app }) => {
  await app.visit("#lesson/narrowing");
  await expect(app.has.getByRole("button", { pressed: true }).first()).toBeVisible();
  expect(await app.share()).toMatch(/\/#lesson\/narrowing$/);
});

test("edits to a lesson survive a reload, until Reset", async ({ app }) => {
  const [lesson] = lessons;
  await app.visit(`#${lesson?.id}`);
  await app.paste("true");
  await app.reload();
  await app.expectText("true");
  await app.button("Reset").click();
  await app.expectText(lesson?.text ?? "");
});

for (const [name, listed] of [
  ["Lessons", course],
  ["Gallery", gallery],
] as const) {
  test(`${name} lists its files, and opens one`, async ({ app, page }) => {
    await app.visit();
    await app.button(name).click();
    const entries = page.getByRole("dialog").getByRole("listitem");
    await expect(entries).toHaveCount(listed.length);
    await entries.last().getByRole("button").click();
    await expect(page.getByRole("main")).toContainText(plain(listed.at(-1)?.title ?? "?"));
  });
}
