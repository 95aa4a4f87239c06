import type { Locator, Page } from "@playwright/test";
import { readExamples } from "../build/example-file";
import { expect, expectAccessible, test } from "./driver";
import { Result } from "./result";

const LONG = `${"let other = true in\n".repeat(60)}⟦1 + "a"⟧`;
const ADD = 'let add = fun x -> fun y -> x + ⟦y⟧ in\nadd(1)("one")';

/** How many lines of code are wholly in sight. */
function linesInSight(page: Page) {
  return page.locator(".cm-scroller").evaluate((scroller) => {
    const { top, bottom } = scroller.getBoundingClientRect();
    return [...scroller.querySelectorAll(".cm-line")]
      .map((line) => line.getBoundingClientRect())
      .filter((line) => line.top >= top && line.bottom <= Math.min(bottom, innerHeight)).length;
  });
}

const boxOf = async (locator: Locator) =>
  (await locator.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };

async function drag(divider: Locator, by: { x?: number; y?: number }) {
  const { x, y, width, height } = await boxOf(divider);
  const { mouse } = divider.page();
  await mouse.move(x + width / 2, y + height / 2);
  await mouse.down();
  await mouse.move(x + width / 2 + (by.x ?? 0), y + height / 2 + (by.y ?? 0), { steps: 3 });
  await mouse.up();
}

test.describe("on a laptop", () => {
  test.use({ viewport: { width: 1366, height: 768 } });

  test("the receipt is in sight as a whole beside its notes, whatever else is open", async ({
    app,
    page,
  }) => {
    await app.visit("#gallery/receipt");
    expect(await linesInSight(page)).toBe(22);
    const notes = await boxOf(page.getByRole("region", { name: "Notes" }));
    expect(notes.x + notes.width).toBeLessThanOrEqual((await boxOf(app.editor)).x);

    await new Result(page).open();
    await app.button("1 error").click();
    await app.button("See its failed cast").click();
    await expect(app.inspector).toContainText("How it got here");
    expect(await linesInSight(page)).toBe(22);
  });

  test("the problems and the result are a line each until they are opened", async ({ app, page }) => {
    const problems = page.getByRole("region", { name: "Problems" });
    await app.open(`⟦⟧(1 + "a", 2 + "b", [${"12345, ".repeat(60)}0])`);
    await new Result(page).settled();
    for (const region of [problems, new Result(page).region])
      expect((await boxOf(region)).height).toBeLessThan(45);
    await expect(problems.getByRole("listitem")).toHaveCount(1);
    await app.button("2 errors").click();
    await problems.getByRole("listitem").last().click();
    await expect(app.focus).toHaveText(['"b"']);
  });

  test("the dividers move by mouse and by key", async ({ app, page }) => {
    await app.visit("#gallery/receipt");
    await new Result(page).open();
    const panels = [
      ["Width of the notes", page.locator("#notes"), "width", { x: 60 }, "ArrowLeft"],
      ["Width of the inspector", app.inspector, "width", { x: -60 }, "ArrowRight"],
      ["Height of the problems and the result", page.locator("#lower"), "height", { y: -60 }, "ArrowDown"],
    ] as const;
    for (const [name, panel, side, by, smaller] of panels) {
      const divider = page.getByRole("separator", { name });
      const size = async () => (await boxOf(panel))[side];
      const before = await size();
      await drag(divider, by);
      expect(await size()).toBeCloseTo(before + 60, -1);
      await divider.press(smaller);
      expect(await size()).toBeLessThan(before + 55);
      await divider.press("Enter");
      expect(await size()).toBe(before);
    }
  });

  test("an error is stated once, with the failed cast that repeats it folded under it", async ({
    app,
    page,
  }) => {
    const result = new Result(page);
    for (const program of ['1 + ⟦"a"⟧', '⟦if true then 1 else "a"⟧']) {
      await app.open(program);
      await result.open();
      await app.button("1 error").click();
      const message = await page.locator("#problem .statement").innerText();
      expect((await page.locator("#columns").innerText()).split(message)).toHaveLength(2);
      await expect(result.region.getByRole("listitem")).toHaveCount(0);
    }
    await app.open('1 + ⟦"a"⟧');
    await app.button("See its failed cast").click();
    await expect(result.arrived).toHaveText("String");
  });

  test("the inspector describes whatever is lit", async ({ app, page }) => {
    const result = new Result(page);
    await app.open(ADD);
    await result.inspectFailure();
    await expect(app.inspector).toContainText("Failed cast");
    await expect(app.inspector).toContainText("How it got here");
    await expect(app.has).toHaveCount(0);
    await app.expectLit('"one"', ".source.has");
    await app.button("Back to the term at the cursor").click();
    await expect(app.expected).toHaveText("Int");
    await expect(app.inspector).toBeFocused();
    await app.expectLit("", ".source.has");
  });

  test("opening a problem scrolls to both of its sides", async ({ app, page }) => {
    const padding = "let other = true in\n";
    await app.open(`⟦⟧${padding.repeat(60)}let s = "a" in\n${padding.repeat(18)}1 + s${"\n".repeat(60)}`);
    await page.getByRole("button", { name: /^Line 80/ }).click();
    await expect(app.editor.locator(".source.has")).toBeInViewport();
    await expect(app.editor.locator(".source.expected")).toBeInViewport();
  });

  test("Combine, All sources and Tags wait until they apply", async ({ app, page }) => {
    await app.open('⟦(1, "a")⟧');
    await new Result(page).open();
    for (const name of ["Combine", "All sources", "Tags", "Clear selection"])
      await expect(app.button(name)).toHaveCount(0);
    await app.part("Int").click();
    await expect(app.button("Combine")).toBeVisible();
    await app.open("⟦if true then 1 else 2⟧");
    await expect(app.button("All sources")).toBeVisible();
  });

  test("an expected type that is only a shape is put in words", async ({ app }) => {
    await app.open("let f = fun x : Int -> x in ⟦f⟧(1)");
    await expect(app.inspector).toContainText("has to be a function");
    await app.open("let (a, b) = ⟦(1, 2)⟧ in a");
    await expect(app.inspector).toContainText("has to be a pair");
  });
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true });

  test("the types stay in sight under eight lines of code", async ({ app, page }) => {
    for (const address of ["#gallery/receipt", "#gallery/marks", ""]) {
      await app.visit(address);
      expect(await linesInSight(page)).toBeGreaterThanOrEqual(8);
      for (const type of [app.has, app.expected]) await expect(type).toBeInViewport({ ratio: 1 });
    }
  });

  test("the rest is a sheet to pull up, which still leaves eight lines", async ({ app, page }) => {
    await app.open(LONG);
    const handle = page.getByRole("separator", { name: "Height of the sheet" });
    const height = async () => (await boxOf(app.inspector)).height;
    const resting = await height();
    await drag(handle, { y: -300 });
    expect(await height()).toBeGreaterThan(resting + 100);
    expect(await linesInSight(page)).toBeGreaterThanOrEqual(8);
    await expectAccessible(page);
    await handle.tap();
    expect(await height()).toBe(resting);
  });

  test("the code's buttons all fit in the Fold view", async ({ app }) => {
    await app.visit("#lesson/fold");
    for (const name of ["Open as a program", "More"])
      await expect(app.button(name)).toBeInViewport({ ratio: 1 });
  });

  test("open notes leave eight rows of code, or all of a program that has fewer", async ({ app, page }) => {
    test.slow();
    await app.visit();
    await app.button("Notes").tap();
    for (const { example } of readExamples().filter(({ example }) => example.id.startsWith("lesson/"))) {
      await page.evaluate((id) => location.assign(`#${id}`), example.id);
      await expect(page.getByRole("heading", { name: example.title.replaceAll("`", "") })).toBeVisible();
      await app.settled();
      await expect(app.button("Notes")).toHaveAttribute("aria-expanded", "true");
      const [room, needed] = await page.locator(".cm-scroller").evaluate((scroller) => {
        const row = Number.parseFloat(getComputedStyle(scroller).lineHeight);
        const text = [...scroller.querySelectorAll(".cm-line")].reduce(
          (sum, line) => sum + line.clientHeight,
          0,
        );
        return [scroller.clientHeight / row, Math.min(8, Math.round(text / row))];
      });
      expect.soft(room, example.id).toBeGreaterThanOrEqual(needed);
    }
  });

  test("the notes open from their title", async ({ app, page }) => {
    await app.visit();
    await app.button("Notes").tap();
    await app.button("Start learning").tap();
    await expect(page.getByRole("heading", { name: "Lesson 1" })).toBeInViewport();
    await expect(page.getByText("Try:")).toBeVisible();
    await expect(app.has).toBeInViewport();
  });
});
