import { expect, expectAccessible, test } from "./driver";
import { Result } from "./result";

const SHOW = "Show me it going wrong";
const DIGITS = `let digits : Int -> [Int] = fun n ->
  if n < 10 then ⟦n⟧ else digits(n / 10) @ [1]
in []`;
const LENGTH = 'let length = fun l -> case l | [] => "none" | _ :: rest => 1 + length(rest) end in length';

test("an error leads to a call, its failed cast and its history", async ({ app, page }) => {
  const result = new Result(page);
  await app.open(DIGITS);
  await app.inspector.getByRole("button", { name: SHOW }).click();
  await expect(result.witness).toContainText("digits(0)");
  await expect(result.arrived).toHaveText("Int");
  await expect(app.editor.locator(".slice.source.expected").first()).toHaveText("[");
  await expect(result.failure).toContainText("Blame.");
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
});

test("the call can be added, fails when run, and can be undone", async ({ app, page }) => {
  const result = new Result(page);
  await app.open(DIGITS);
  await result.open();
  await result.button(SHOW).click();
  await app.button("Add the call to the program").click();
  await expect(app.editor).toContainText("digits(0)");
  await expect(result.witness).toBeHidden();
  await expect(result.region).toContainText("1 cast failed");
  await app.press("ControlOrMeta+z");
  await app.expectText(DIGITS.replace(/[⟦⟧]/g, ""));
});

test("code without annotations gets a witness too, which a link repeats", async ({ app, page }) => {
  const result = new Result(page);
  await app.open(LENGTH);
  await result.open();
  await result.button(SHOW).click();
  await app.part("String", result.arrived).click();
  await app.expectLit('"none"', ".source");
  await app.visit(new URL(await app.share()).hash);
  await expect(app.part("String", result.arrived)).toHaveAttribute("aria-pressed", "true");
  await app.expectLit('"none"', ".source");
});

test("a program that cannot go wrong is said to have none", async ({ app, page }) => {
  const result = new Result(page);
  await app.open("let flip = fun b : Bool -> !b in flip");
  await result.open();
  await result.button(SHOW).click();
  await expect(result.witness).toContainText("None.");
  await app.button("Close the search").click();
  await expect(result.witness).toBeHidden();
});

test("a search that runs out of inputs says that it gave up", async ({ app, page }) => {
  const result = new Result(page);
  await app.open('let f = fun n : Int -> if n * n == 0 - 1 then n ++ "" else "fine" in f');
  await result.open();
  await result.button(SHOW).click();
  await expect(result.witness).toContainText("Gave up.");
  await expect(app.button("Add the call to the program")).toHaveCount(0);
});

test("a search can be stopped", async ({ app, page }) => {
  const result = new Result(page);
  await app.open('let f = fun n -> if n * n == 0 - 1 then n ++ "" else f(n + 1) in f');
  await result.open();
  // Stop is pressed the moment that it appears, as the search may take less time than a click.
  await result.button(SHOW).evaluate(async (start: HTMLElement) => {
    start.click();
    await Promise.resolve();
    document.querySelector<HTMLElement>(".witness .chip")?.click();
  });
  await expect(result.witness).toContainText("Stopped after trying");
});
