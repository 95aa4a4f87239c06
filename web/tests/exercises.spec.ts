import { readFile } from "node:fs/promises";
import type { Locator, Page } from "@playwright/test";
import { writeExerciseLink } from "../src/exercises/set-link";
import { type Driver, expect, expectAccessible, test } from "./driver";

const verdict = (page: Page) => page.locator("[data-verdict]");
const answer = (page: Page) => page.getByRole("textbox", { name: "Your answer" });
const token = (page: Page, name: string) => page.getByRole("checkbox", { name, exact: true }).last();

async function expectVerdict(page: Page, expected: "right" | "not-yet", words: string) {
  await expect(verdict(page)).toHaveAttribute("data-verdict", expected);
  await expect(verdict(page)).toContainText(words);
  await expect(verdict(page)).toBeInViewport();
}

async function solveLatestDefinition(app: Driver) {
  await app.visit("#exercise/latest-definition");
  await answer(app.page).fill("Int");
  await app.press("Enter");
  await expectVerdict(app.page, "right", "Right");
}

for (const [device, options, use] of [
  ["by mouse", {}, (target: Locator) => target.click()],
  [
    "on a phone",
    { viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true },
    (target: Locator) => target.tap(),
  ],
] as const) {
  test.describe(device, () => {
    test.use(options);

    test("Why? tells too little from too much", async ({ app, page }) => {
      await app.visit("#exercise/one-part");
      await expect(app.button("Check")).toBeInViewport();
      for (const name of ['"Emma"', "title"]) await use(token(page, name));
      await expect(app.editor.locator(".following").first()).toHaveText("let");
      await use(app.button("Check"));
      await expectVerdict(page, "not-yet", "That explains (String, ?), but not Bool.");

      for (const name of ["true", "lent"]) await use(token(page, name));
      await expect(verdict(page)).toHaveCount(0);
      await use(app.button("Check"));
      await expectVerdict(page, "not-yet", "more than it takes");
      await expect(app.editor.locator(".culprit")).toHaveText('"Emma"');

      for (const name of ['"Emma"', "title"]) await use(token(page, name));
      await use(app.button("Check"));
      await expectVerdict(page, "right", "nothing to spare");
    });

    test("What type? rings the wrong component and lights its slice", async ({ app, page }) => {
      await app.visit("#exercise/pair-type");
      await use(answer(page));
      await page.keyboard.insertText("(String, (Float, Int)");
      await use(app.button("Check"));
      await expectVerdict(page, "not-yet", "cannot be read as a type");
      await expect(answer(page)).toHaveValue("(String, (Float, Int)");

      await answer(page).fill("(String, (Float, Int))");
      await use(app.button("Check"));
      await expect(verdict(page).locator(".culprit")).toHaveText("Int");
      await app.expectLit("0.1", ".source");

      await answer(page).fill("(String,(Float,Float))");
      await use(app.button("Check"));
      await expectVerdict(page, "right", "That is its type");
    });

    test("Mend it takes no way round the tests or the types", async ({ app, page }) => {
      await app.visit("#exercise/either-side");
      const tests = '\ntest greet("Al") == "Hi, Al" end';
      for (const [text, expected, words] of [
        ['let greet = fun name : String -> "Hi, " ++ name in ()', "not-yet", "Put back"],
        [`let greet = fun name : ? -> "Hi, " ++ name in${tests}`, "not-yet", "only hides"],
        [`let greet = fun name : String -> ("Hi, " ++ name in${tests}`, "not-yet", ")"],
        [`let greet = fun name : String -> "Hi, " ++ name in${tests}`, "right", "the test passes"],
      ] as const) {
        await use(app.editor);
        await app.paste(text);
        await use(app.button("Check"));
        await expectVerdict(page, expected, words);
        await app.expectText(text);
      }
    });
  });
}

test.describe("by keyboard", () => {
  test("Why?", async ({ app, page }) => {
    await app.visit("#exercise/follow-the-name");
    await app.tabTo(app.editor);
    await page.keyboard.type("x");
    await app.press("ArrowRight", "Space", "ArrowDown", "ArrowDown");
    const current = await app.editor.getAttribute("aria-activedescendant");
    await expect(page.locator(`#${current}`)).toHaveText("width");
    await app.press("Enter");
    await expect(page.getByRole("checkbox", { checked: true })).toHaveText(["4.5", "width"]);
    await app.tabTo(app.button("Check"));
    await app.press("Enter");
    await expectVerdict(page, "right", "nothing to spare");
  });

  test("What type?", async ({ app, page }) => {
    await app.visit("#exercise/function-type");
    await app.tabTo(answer(page));
    await page.keyboard.type("String -> Bool\n");
    await expectVerdict(page, "right", "That is its type");
  });

  test("Mend it", async ({ app, page }) => {
    await app.visit("#exercise/failed-cast");
    await app.tabTo(app.editor);
    await app.press("End", ...Array(3).fill("ArrowLeft"), ...Array(3).fill("Backspace"), "4");
    await app.tabTo(app.button("Check"));
    await app.press("Space");
    await expectVerdict(page, "right", "the test passes");
  });
});

test("nothing gives the answer away until it is given, and then the inspector is a click away", async ({
  app,
  page,
}) => {
  await app.open('1 + ⟦"a"⟧', { annotated: true });
  await expect(app.editor.locator(".underline")).toBeVisible();
  await page.evaluate(() => location.assign("#exercise/either-side"));
  await expect(app.button("Check")).toBeVisible();
  await app.editor.getByText('"Al"').first().click();
  await app.press("F8", "Alt+Enter");
  await app.button("Nudge me").click();
  await expect(page.getByText("A nudge.")).toBeVisible();
  const telling = page.locator(
    ".slice, .underline, .cm-tooltip, .verdict, .flow, .inferred-annotation, #inspector, #lower",
  );
  await expect(telling).toHaveCount(0);
  await expect(app.button("Explore")).toHaveCount(0);

  await app.button("Show a source").click();
  await app.expectLit("Int");
  await app.button("Show the answer").click();
  await expect(page.getByText("One way is to replace name : Int with name : String.")).toBeVisible();
  await app.button("Explore").click();
  await expect(app.editor.locator(".underline").first()).toBeVisible();
  await app.button("Back to the exercise").click();
  await expect(page.locator(".underline, .verdict, #inspector")).toHaveCount(0);
});

test("edits to a program to mend survive a reload, until Reset", async ({ app }) => {
  await app.visit("#exercise/failed-cast");
  await app.paste("half done");
  await app.reload();
  await app.expectText("half done");
  await app.button("Reset").click();
  await expect(app.editor).toContainText("let setting");
});

test("progress is kept, goes into the file of drafts, and can be cleared", async ({ app, page }) => {
  const expectDone = async (count: number) => {
    await app.button("Lessons").click();
    await expect(page.getByRole("dialog")).toContainText(new RegExp(`\\D${count} of \\d+ exercises done`));
  };
  await solveLatestDefinition(app);
  await app.reload();
  await app.button("Drafts").click();
  const [file] = await Promise.all([page.waitForEvent("download"), app.button("Save all drafts").click()]);
  await app.press("Escape");

  await expectDone(1);
  await expect(page.getByRole("listitem").filter({ hasText: "Which definition counts?" })).toContainText(
    "Done",
  );
  await app.button("Clear progress").click();
  await app.button("Clear for good?").click();
  await app.reload();
  await expectDone(0);
  await app.press("Escape");

  await app.openFile(await readFile(await file.path()), "whytype-drafts.json");
  await expectDone(1);
});

test("a teacher turns the view into an exercise, whose words stay text, in a frame too", async ({
  app,
  page,
}) => {
  const words = "<img src=x onerror=alert(1)> **Week 1**";
  await app.open('let p = (1, "a") in ⟦p⟧');
  await app.part("String").click();
  await app.button("Make an exercise").click();
  await expect(page.getByRole("dialog")).toContainText("not for exams");
  await app.button("Mend it").click();
  await expect(page.getByRole("dialog")).toContainText("needs at least one test");
  await app.button("Why?").click();
  const field = page.getByRole("textbox", { name: "Link" });
  for (const name of ["Title", "Note for the student"]) {
    const before = await field.inputValue();
    await page.getByRole("textbox", { name }).fill(words);
    await expect(field).not.toHaveValue(before);
  }
  const { hash } = new URL(await field.inputValue());

  await app.visit(`?embed${hash}`);
  const exercise = page.getByRole("region", { name: "Exercise" });
  await expect(exercise.getByText(words)).toHaveCount(2);
  await expect(exercise.locator("img")).toHaveCount(0);
  await token(page, '"a"').click();
  await app.button("Check").click();
  await expectVerdict(page, "right", "nothing to spare");
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("a link whose exercise cannot be done says why", async ({ app, page }) => {
  await app.visit(await writeExerciseLink({ title: "", note: "", kind: "why", text: "?", span: [0, 1] }));
  await expect(page.getByRole("region", { name: "Exercise" })).toContainText("no code to pick");
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing in exercises in the ${colorScheme} theme`, async ({ app, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await app.visit("#exercise/one-part");
    for (const name of ['"Emma"', "true", "lent"]) await token(page, name).click();
    await app.button("Check").click();
    await expectVerdict(page, "not-yet", "more than it takes");
    await expectAccessible(page);
    await solveLatestDefinition(app);
    await expectAccessible(page);
    await app.button("Explore").click();
    for (const name of ["Lessons", "Make an exercise"]) {
      await app.button(name).click();
      await expectAccessible(page);
      await app.press("Escape");
    }
  });
}
