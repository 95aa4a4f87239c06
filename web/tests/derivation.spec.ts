import { expect, expectAccessible, test } from "./driver";
import { Result } from "./result";

const PERSON = 'let name = "Ada" in\nlet age = 36 in\nlet person = (name, age) in\n⟦person⟧';
const fragmentOf = (link: string) => new URL(link).hash;

test("each base component has the tint, the shape and the data-part of its source", async ({ app }) => {
  await app.open(PERSON);
  const look = (element: Element) => ({
    part: element.getAttribute("data-part"),
    colour: getComputedStyle(element).borderBottomColor,
    shape: getComputedStyle(element, "::after").clipPath,
  });
  const looks = [];
  for (const [type, code] of [
    ["String", '"Ada"'],
    ["Int", "36"],
  ] as const) {
    const button = await app.part(type).evaluate(look);
    expect(await app.editor.locator(".source", { hasText: code }).evaluate(look)).toEqual(button);
    looks.push(button);
  }
  for (const cue of ["part", "colour", "shape"] as const) expect(looks[0]?.[cue]).not.toBe(looks[1]?.[cue]);
});

test("hovering lit code marks the part that it explains", async ({ app, page }) => {
  await app.open(PERSON);
  await app.editor.locator(".source", { hasText: "36" }).hover();
  await expect(app.has.locator(".pointed")).toHaveText(["Int"]);
  await page.mouse.move(0, 0);
  await expect(app.has.locator(".pointed")).toHaveCount(0);
});

test("the derivation opens with a summary, and a picked step narrows the light in a link too", async ({
  app,
  page,
}) => {
  const steps = page.getByRole("treeitem");
  await app.open(PERSON);
  await expect(app.inspector.locator(".summary")).toContainText(/"Ada".*36/);
  await expect(steps).toHaveCount(1);
  await steps.click();
  await steps.filter({ hasText: /^age/ }).click();
  await page.mouse.move(0, 0);
  await app.expectLit("36", ".source");

  await app.visit(fragmentOf(await app.share()));
  await expect(page.getByRole("treeitem", { selected: true })).toContainText("age");
  await app.expectLit("36", ".source");
  await app.press("Escape");
  await app.expectLit('"Ada" 36', ".source");
});

test("the keyboard walks the tree, and a step's type is clickable in turn", async ({ app, page }) => {
  const steps = page.getByRole("treeitem");
  const type = page.getByRole("group", { name: "Type at this step" });
  await app.open(PERSON);
  await steps.focus();
  await app.press("ArrowRight");
  await expect(steps.first()).toHaveAttribute("aria-expanded", "true");
  await app.press("End");
  await app.expectLit("36", ".source");
  await app.press("Home", "ArrowDown", "Enter");
  await expect(type).toHaveText("(String, Int)");
  await app.part("String", type).press("Enter");
  await app.expectLit('"Ada"', ".source");
  await app.visit(fragmentOf(await app.share()));
  await expect(app.part("String", type)).toHaveAttribute("aria-pressed", "true");
  await steps.first().press("ArrowLeft");
  await expect(steps).toHaveCount(1);
});

test("a long chain is summarised, and unfolds on demand", async ({ app, page }) => {
  const steps = page.getByRole("treeitem");
  const chain = Array.from({ length: 60 }, (_, at) => `let x${at + 1} = x${at} in\n`).join("");
  await app.open(`let x0 = 1 in\n${chain}⟦x60⟧`);
  await steps.click();
  const summary = page.getByRole("treeitem", { expanded: false });
  await expect(summary).toHaveCount(1);
  const before = await steps.count();
  expect(before).toBeLessThan(30);
  await summary.click();
  await expect.poll(() => steps.count()).toBeGreaterThan(before);
});

test("Rules shows each step in the paper's notation, and copies it as LaTeX", async ({ app, page }) => {
  await app.open(PERSON);
  await app.button("Rules").click();
  await expect(app.inspector.locator(".rule .instance").last()).toContainText(/⊢ 36 ⇒ Int/);
  await expect(app.inspector.locator(".rule .general").first()).toContainText("Γ ⊢");
  await app.button("Copy as LaTeX").click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain("\\vdash");
  await page.getByRole("treeitem").nth(1).locator("p").click();
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
});

test("an expected type and a cast's types have derivations too", async ({ app, page }) => {
  await app.open("let f = fun x : Int -> x in f(⟦1⟧)");
  await expect(page.getByRole("tree", { name: "Why this is expected" })).toBeVisible();

  await app.open('let s = "one" in let f = fun y -> y + 1 in f(s)');
  await new Result(page).inspectFailure();
  await app.button("Why").click();
  const steps = page.getByRole("tree", { name: "What arrived" }).getByRole("treeitem");
  await steps.click();
  await steps.last().click();
  await app.visit(fragmentOf(await app.share()));
  await expect(steps.last()).toHaveAttribute("aria-selected", "true");
  await app.expectLit('"one"');
});

test("the arrows can be turned off, and the picture saved", async ({ app, page }) => {
  await app.open(PERSON);
  await app.part("Int").click();
  await expect(page.locator(".flow").first()).toBeAttached();
  await app.button("More").click();
  await app.button("Arrows").click();
  await expect(page.locator(".flow")).toHaveCount(0);
  await app.button("More").click();
  const [file] = await Promise.all([page.waitForEvent("download"), app.button("Save as SVG").click()]);
  expect(file.suggestedFilename()).toBe("program.svg");
});
