// What is drawn on the code: bands, tints, arrows and signposts, and the picture of them.

import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { boxOf } from "./code";
import { type Driver, expect, expectAccessible, test } from "./driver";

const OTHER = 'let other = "a line that has nothing to do with it" in\n';
const person = (between = OTHER) =>
  `let name = "Ada" in\nlet age = 36 in\n${between}let person = (name, age) in\n${between}⟦person⟧`;

/** The word that each arrow points at, or the edge, from the top down. */
function targets(page: Page) {
  return page.locator(".cm-scroller").evaluate((scroller) => {
    const frame = scroller.getBoundingClientRect();
    const tokens = [...scroller.querySelectorAll(".slice, .focus")];
    const tips = [...scroller.querySelectorAll(".flow .head")].map((head) =>
      head.getPointAtLength(0).matrixTransform(head.getScreenCTM()),
    );
    return tips
      .sort((a, b) => a.y - b.y)
      .map(({ x, y }) => {
        const touches = ({ left, right, top, bottom }: DOMRect) =>
          left - 5 <= x && x <= right + 5 && top - 2 <= y && y <= bottom + 2;
        const words = tokens.filter((token) => /\w/.test(token.textContent));
        const found = words.find((token) => [...token.getClientRects()].some(touches));
        return found?.textContent ?? (Math.abs(y - frame.bottom) < 2 ? "the bottom edge" : "nothing");
      });
  });
}

/** The text that an arrow's shaft passes through. */
function crossed(page: Page) {
  return page.locator(".cm-scroller").evaluate((scroller) => {
    const points = [...scroller.querySelectorAll(".flow .shaft")].flatMap((shaft) =>
      Array.from({ length: shaft.getTotalLength() }, (_, at) =>
        shaft.getPointAtLength(at).matrixTransform(shaft.getScreenCTM()),
      ),
    );
    const hit = [];
    const nodes = document.createTreeWalker(scroller.querySelector(".cm-content"), NodeFilter.SHOW_TEXT);
    while (nodes.nextNode()) {
      const range = new Range();
      range.selectNodeContents(nodes.currentNode);
      const inside = ({ left, right, top, bottom }: DOMRect) =>
        points.some(({ x, y }) => left < x && x < right && top + 2 < y && y < bottom - 1);
      if (String(range).trim() && [...range.getClientRects()].some(inside)) hit.push(String(range));
    }
    return hit;
  });
}

async function expectArrowsTo(page: Page, words: string[]) {
  await expect.poll(async () => (await targets(page)).sort()).toEqual(words.toSorted());
  expect(await crossed(page)).toEqual([]);
}

async function savePicture(app: Driver) {
  await app.button("More").click();
  const [file] = await Promise.all([app.page.waitForEvent("download"), app.button("Save as SVG").click()]);
  return readFile(await file.path(), "utf8");
}

test("neighbouring lit tokens make one band, and a lone `in` is quiet", async ({ app, page }) => {
  await app.open("let n =\n  1\nin\n⟦n⟧");
  const firstLine = app.editor.locator(".cm-line").first();
  await expect(firstLine.locator(".slice, .band")).toHaveText(["let", " ", "n", " ", "="]);
  const background = (element: Element) => getComputedStyle(element).backgroundColor;
  const [word, space] = [firstLine.locator(".slice").first(), firstLine.locator(".band").first()];
  expect(await space.evaluate(background)).toBe(await word.evaluate(background));
  await expect(page.locator(".slice.quiet")).toHaveText(["in"]);
  await expect(page.locator(".slice.quiet")).toHaveCSS("background-color", "rgba(0, 0, 0, 0)");
});

test("shared code is neutral among the tints, and an error keeps its two colours", async ({ app, page }) => {
  await app.open(person());
  await expect(app.editor.locator(".slice.tint-1").filter({ hasText: /36|age/ })).toHaveCount(3);
  await expect(app.editor.locator(".slice.shared").filter({ hasText: "person" })).toHaveCount(2);
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
  await app.open('let q = ("a", "b") in\nlet p : (Int, Bool) = ⟦q⟧ in p');
  await expect(app.editor.locator(".source.has").first()).toBeVisible();
  await expect(app.editor.locator("[class*=tint-]")).toHaveCount(0);
});

test("every tint can be read on, and has a shape of its own, in both themes", async ({ app, page }) => {
  await app.open(
    "let f = fun _ : (Int, Int, Int, Int, Int, Int) -> 0 in\nlet t = (1, 2, 3, 4, 5, 6) in\nf(⟦t⟧)",
  );
  for (const tone of ["has", "expected"]) {
    const shapes = await app.editor
      .locator(`.source.${tone}[class*=tint-]`)
      .evaluateAll((sources) => sources.map((source) => getComputedStyle(source, "::after").clipPath));
    expect(new Set(shapes).size).toBe(6);
  }
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
});

test("a picked part's arrows lead through each name and cross no text, wrapped or folded", async ({
  app,
  page,
}) => {
  const stops = ["age", "age", "person", "person"];
  await app.open(person());
  await expect(page.locator(".flow")).toHaveCount(0);
  await app.part("Int").click();
  await expectArrowsTo(page, stops);
  await page.setViewportSize({ width: 375, height: 667 });
  await expect.poll(async () => (await boxOf(page, 3, OTHER.trim())).height).toBeGreaterThan(30);
  await expectArrowsTo(page, stops);
  await app.button("Fold").click();
  await expect(app.editor.locator(".gap").first()).toBeVisible();
  await expectArrowsTo(page, stops);
});

test("arrows follow scrolling, and point to an end that is off screen", async ({ app, page }) => {
  await app.open(person(OTHER.repeat(200)));
  await app.part("Int").click();
  await expectArrowsTo(page, ["person"]);
  await page.locator(".cm-scroller").evaluate((scroller) => scroller.scrollTo(0, 0));
  await expectArrowsTo(page, ["age", "the bottom edge"]);
});

test("the two sides of an error meet at the clash", async ({ app, page }) => {
  await app.open(`let twice = fun n : Int -> n in\n${OTHER}let word = "a" in\ntwice(⟦word⟧)`);
  await expect(page.locator(".flow.has").first()).toBeVisible();
  await expect(page.locator(".flow.expected").first()).toBeVisible();
  await expect.poll(async () => (await targets(page)).filter((word) => word === "word").length).toBe(3);
  expect(await crossed(page)).toEqual([]);
});

test("a link opens on as much of its slice as fits, and the sources beyond are named", async ({
  app,
  page,
}) => {
  const far = `let far = true in\n${OTHER.repeat(80)}`;
  await app.open(`${far}let near = 36 in\n${OTHER.repeat(15)}⟦(far, near)⟧${"\n".repeat(80)}`);
  await expect(app.editor.locator(".source", { hasText: "36" })).toBeInViewport({ ratio: 1 });
  await expect(app.focus).toBeInViewport({ ratio: 1 });
  await expect(page.locator(".signpost")).toHaveText(["true line 1"]);
  await page.locator(".signpost").press("Enter");
  await expect(app.editor.locator(".source", { hasText: "true" })).toBeInViewport();
  await expect(app.editor).toBeFocused();
});

test("the picture has every line, the tints, the arrows and the type, and holds text as text", async ({
  app,
  page,
}) => {
  await app.open(person(`let markup = "<b>&\u0007</b>" in\n${OTHER.repeat(100)}`));
  await app.part("Int").click();
  await expect(page.locator(".flow").first()).toBeAttached();
  const contents = (svg: string) => {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
    const all = (selector: string) => [...picture.querySelectorAll(selector)];
    return {
      text: all("text")
        .map((text) => text.textContent.replaceAll(" ", ""))
        .join(""),
      bold: all("text[font-weight]").map((text) => text.textContent),
      arrows: all(".flow").length,
      foreign: all("parsererror, b, style").length,
    };
  };
  const whole = await page.evaluate(contents, await savePicture(app));
  expect(whole).toMatchObject({ arrows: 4, foreign: 0, bold: expect.arrayContaining(["36", "Int"]) });
  expect(whole.text).toMatch(
    /^letname="Ada"inletage=36inletmarkup="<b>&\ufffd<\/b>".*personHastype:\(String,Int\)$/,
  );

  await app.button("Fold").click();
  await expect(app.editor.locator(".gap").first()).toBeVisible();
  expect((await page.evaluate(contents, await savePicture(app))).text).toContain("…101lines");
});

test("a fix's preview opens the folds that it touches, and puts the arrows out", async ({ app, page }) => {
  await app.open('let pad = fun (s : String, n : Int) -> s in\npad(⟦8⟧, "menu")', { mode: "fold" });
  await expect(page.locator(".flow").first()).toBeVisible();
  await expect(app.editor).not.toContainText("menu");
  await page.getByRole("list", { name: "Fixes" }).getByRole("button").first().hover();
  await expect(app.editor.getByRole("deletion")).toHaveText(["8", '"menu"']);
  await expect(page.locator(".flow").first()).toBeHidden();
});
