import type { Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./driver";

const ERROR = 'let f = fun x : (Bool, Int) -> x in # note #\nlet p = (true, "a") in\nf(⟦p⟧)';

async function expectNoSidewaysScroll(page: Page) {
  const { scrollWidth, clientWidth } = await page.evaluate(() => {
    const { scrollWidth, clientWidth } = document.documentElement;
    return { scrollWidth, clientWidth };
  });
  expect(scrollWidth).toBeLessThanOrEqual(clientWidth);
  expect(clientWidth).toBeLessThanOrEqual(page.viewportSize()?.width ?? 0);
}

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing in the ${colorScheme} theme`, async ({ app, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    for (const address of ["#v1.9.cut", "#lesson/narrowing", "?embed#lesson/narrowing"]) {
      await app.visit(address);
      await expectAccessible(page);
    }
    await app.open(ERROR);
    for (const name of ["Highlight", "Dim", "Fold"]) {
      await app.button(name).click();
      await app.settled();
      await expectAccessible(page);
    }
    await app.paste("1");
    for (const name of ["Lessons", "Drafts", "Reference", "Keys"]) {
      await app.button(name).click();
      await expectAccessible(page);
      await app.press("Escape");
    }
  });
}

test("the theme follows the system, and a choice is remembered", async ({ app, page }) => {
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await page.emulateMedia({ colorScheme: "dark" });
  await app.visit();
  const dark = await background();
  await app.button("Dark theme").click();
  await app.reload();
  expect(await background()).not.toBe(dark);
  await app.button("Dark theme").click();
  expect(await background()).toBe(dark);
});

test("the keyboard alone types, narrows, combines, pins and shares", async ({ app, page }) => {
  await app.visit();
  await app.tabTo(app.editor);
  await app.press("ControlOrMeta+a");
  await page.keyboard.type('let p = (1, "a", true) in p');
  await expect(app.has).toHaveText("(Int, String, Bool)");
  await app.press("ControlOrMeta+.");
  await expect(app.button("Pin")).toHaveAttribute("aria-pressed", "true");

  await app.tabTo(app.part("Int"));
  await app.expectLit("1", ".source");
  await app.press("Enter", "ArrowRight", "ArrowRight", "Shift+Enter");
  await app.expectLit('1 "a"', ".source");
  await expect(app.part("String")).toBeFocused();
  await app.press("Escape");
  await app.expectLit('1 "a" true', ".source");

  await app.tabTo(app.button("Definitions used"));
  await app.press("Enter");
  await app.tabTo(app.button("Hide p"));
  await app.press("Enter");
  await expect(app.button("Show p")).toBeFocused();
  await app.tabTo(app.button("Share"));
  await app.press("Enter");
  await expect(page).toHaveURL(/#v1\./);
});

test("a screen reader is told the type and the lit code", async ({ app, page }) => {
  await app.open("let n = 1 in\n⟦n⟧");
  const status = page.getByRole("status").first();
  await expect(status).toContainText("Has type Int");
  await expect(status).toContainText("1 (source) in line 2: n");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true });

  test("taps pick a term and narrow, with the code and its type both in sight", async ({ app, page }) => {
    await app.open('⟦⟧let pair = (1, "a") in\npair');
    await app.editor.locator(".cm-line").last().tap();
    await expect(app.focus).toHaveText(["pair"]);
    await app.part("String").tap();
    await app.expectLit('"a"', ".source");
    await expect(app.focus).toBeInViewport();
    await expect(app.has).toBeInViewport();
    await expectNoSidewaysScroll(page);
    await expectAccessible(page);
  });

  test("a lesson opens at its notes, and the menu holds the other buttons", async ({ app, page }) => {
    await app.visit("#lesson/narrowing");
    await expect(page.getByRole("heading", { name: "Lesson" })).toBeInViewport();
    await app.button("Menu").tap();
    await app.button("Reference").tap();
    await expect(page.getByRole("dialog")).toBeVisible();
    await expectNoSidewaysScroll(page);
  });
});

test.describe("at 200% zoom", () => {
  test.use({ viewport: { width: 640, height: 360 }, deviceScaleFactor: 2 });

  test("nothing is cut off, and narrowing works", async ({ app, page }) => {
    await app.open(ERROR);
    await app.part("Bool").click();
    await app.expectLit("true", ".source");
    await expectNoSidewaysScroll(page);
    await app.share();
  });
});
