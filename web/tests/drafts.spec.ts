import { Driver, expect, linkTo, test } from "./driver";

const MINE = "let mine = 1 in mine";

test.beforeEach(async ({ app }) => {
  await app.visit();
  await app.paste(MINE);
});

async function expectDrafts(app: Driver, texts: string[]) {
  await app.button("Drafts").click();
  await expect(app.page.getByRole("dialog").locator("code")).toHaveText(texts);
}

test("the draft is saved as it is typed", async ({ context }) => {
  const other = new Driver(await context.newPage());
  await other.visit();
  await other.expectText(MINE);
});

test("a long draft is saved too, with its view", async ({ app }) => {
  await app.paste(`${"# a line of padding #\n".repeat(2000)}true`);
  await app.button("Dim").click();
  await app.reload();
  await expect(app.has).toHaveText("Bool");
  await expect(app.button("Dim")).toHaveAttribute("aria-pressed", "true");
});

test("editing a link's program leaves the draft", async ({ app }) => {
  await app.visit(await linkTo("2"));
  await app.paste("3");
  await app.button("Back to my draft").click();
  await app.expectText(MINE);
  await expectDrafts(app, ["3", MINE]);
});

test("editing a lesson leaves the draft, and Back returns to it", async ({ app, page }) => {
  await app.button("Lessons").click();
  await page.getByRole("dialog").getByRole("listitem").first().click();
  await app.paste("3");
  await page.goBack();
  await app.expectText(MINE);
  await app.visit();
  await app.expectText(MINE);
});

test("opening a file or a new program leaves the draft", async ({ app, page }) => {
  await app.openFile(Buffer.from("2"), "a.hz");
  await app.expectText("2");
  await app.button("New").click();
  await page.keyboard.type("3");
  await expectDrafts(app, ["3", "2", MINE]);
  await page.getByRole("button", { name: MINE }).click();
  await app.expectText(MINE);
});

test("two tabs each keep their own text", async ({ app, context }) => {
  const other = new Driver(await context.newPage());
  await other.visit();
  await other.paste("2");
  await expect.poll(() => other.page.evaluate(() => localStorage.length)).toBe(2);
  await app.reload();
  await app.expectText(MINE);
  await app.paste("3");
  await other.reload();
  await other.expectText("2");
});

test("a draft is deleted only when that is confirmed", async ({ app }) => {
  await app.button("New").click();
  await expectDrafts(app, [MINE]);
  await app.button("Delete").click();
  await app.button("Delete for good?").click();
  await expect(app.page.getByRole("dialog")).toContainText("Nothing yet");
});

test("Drafts says what can happen to them, and saves them to a file that is read back", async ({
  app,
  page,
}) => {
  await app.button("Drafts").click();
  await expect(page.getByRole("dialog")).toContainText("Safari does after a week");
  const [file] = await Promise.all([page.waitForEvent("download"), app.button("Save all drafts").click()]);
  await app.press("Escape");
  await app.button("New").click();
  await page.evaluate(() => localStorage.clear());

  await app.button("Drafts").click();
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    app.button("Read drafts from a file").click(),
  ]);
  await chooser.setFiles(await file.path());
  await expect(page.getByText("Added 1 draft.")).toBeVisible();
  await expectDrafts(app, [MINE]);
});

test("the browser is asked to keep its storage once there is a draft", async ({ app, page }) => {
  await page.addInitScript(() => {
    navigator.storage.persist = async () => {
      navigator.storage.persisted = async () => true;
      return true;
    };
  });
  await app.reload();
  await app.paste("2");
  await app.button("Drafts").click();
  await expect(page.getByRole("dialog")).toContainText("has agreed to keep them");
});
