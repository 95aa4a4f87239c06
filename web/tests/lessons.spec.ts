import { readExamples } from "../build/example-file";
import { expect, test } from "./driver";

const examples = readExamples().map(({ example }) => example);
const lessons = examples.filter(({ id }) => id.startsWith("lesson/"));
const plain = (words: string) => words.replaceAll("`", "");

test("the lessons follow one another, each with its notes, a task and something lit", async ({
  app,
  page,
}) => {
  await app.visit();
  await app.button("Start learning").click();
  const notes = page.getByRole("region", { name: "Notes" });
  for (const [index, { id, title }] of lessons.entries()) {
    if (index > 0) await app.button("Next").click();
    await expect(notes.getByRole("heading")).toHaveText(
      `Lesson ${index + 1} of ${lessons.length} ${plain(title)}`,
    );
    await expect(notes).toContainText("Try:");
    await app.settled();
    await expect(app.editor.locator(".slice").first()).toBeAttached();
    expect(new URL(page.url()).hash).toBe(`#${id}`);
  }
  await expect(app.button("Next")).toHaveCount(0);
  await app.button("Previous").click();
  await expect(notes).toContainText(`Lesson ${lessons.length - 1} of`);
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

for (const [name, folder] of [
  ["Lessons", "lesson/"],
  ["Gallery", "gallery/"],
] as const) {
  test(`${name} lists its files, and opens one`, async ({ app, page }) => {
    const listed = examples.filter(({ id }) => id.startsWith(folder));
    await app.visit();
    await app.button(name).click();
    const entries = page.getByRole("dialog").getByRole("listitem");
    await expect(entries).toHaveCount(listed.length);
    await entries.last().getByRole("button").click();
    await expect(page.getByRole("region", { name: "Notes" })).toContainText(
      plain(listed.at(-1)?.title ?? "?"),
    );
  });
}
