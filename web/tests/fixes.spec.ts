import type { Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./driver";
import { Result } from "./result";

const PAD = "let pad = fun (s : String, n : Int) -> s in\n";
const SWAPPED = `${PAD}pad(⟦8⟧,  "menu") # mine #`;
const MENDED = `${PAD}pad("menu",  8) # mine #`;
const unmarked = (text: string) => text.replace(/[⟦⟧]/g, "");

const fixes = (page: Page) => page.getByRole("list", { name: /^(A fix|Fixes)$/ }).getByRole("button");

test("a fix is previewed by hovering, and a click applies it as one edit to undo", async ({ app, page }) => {
  await app.open(SWAPPED);
  expect(await fixes(page).count()).toBeLessThanOrEqual(3);
  await expect(app.inspector).toContainText("Whether it is what you meant is up to you");
  await fixes(page).first().hover();
  await expect(app.editor.locator(".added").first()).toBeVisible();
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
  await page.mouse.move(0, 0);
  await app.expectText(unmarked(SWAPPED));

  await fixes(page).first().click();
  await app.expectText(MENDED);
  await expect(page.getByText("No problems")).toBeVisible();
  await app.press("ControlOrMeta+z");
  await app.expectText(unmarked(SWAPPED));
});

test("F8 and Alt+Enter apply the best fix, to an error, a conflict or a syntax error", async ({
  app,
  page,
}) => {
  for (const program of [unmarked(SWAPPED), "let half = fun x -> x / 2 in half(3.0)", "let n == 5 in n"]) {
    await app.open(program);
    await app.editor.focus();
    await app.press("F8", "Alt+Enter");
    await expect(page.getByText("No problems")).toBeVisible();
  }
});

test("problems that one fix clears are one, with the others under it", async ({ app, page }) => {
  await app.open(unmarked(SWAPPED));
  await app.button("1 error").click();
  await page.getByRole("list", { name: "Cleared by the same fix" }).getByRole("button").click();
  await expect(app.focus).toHaveText(['"menu"']);
  await expect(app.has).toHaveText("String");
});

test("a released link that names a problem by its number still opens on it, under another or not", async ({
  app,
  page,
}) => {
  await app.open(`${PAD}fun b : Bool -> pad(8, ⟦"menu"⟧)`, { cast: "witness.1" });
  await expect(app.button("1 error")).toBeVisible();
  await expect(new Result(page).arrived).toHaveText("String");
});

test("a preview scrolls to an edit that is off screen", async ({ app, page }) => {
  await app.open(`let n : Int = ⟦"a"⟧ in\n${"let other = true in\n".repeat(60)}n`);
  await app.editor.hover();
  await page.mouse.wheel(0, 2000);
  await expect(app.editor.locator(".cm-line").last()).toBeInViewport();
  await fixes(page).first().hover();
  await expect(app.editor.locator(".added").first()).toBeInViewport();
});
