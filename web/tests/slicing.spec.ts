import { Driver, expect, test } from "./driver";

const PAIR = 'let n = 1 in\nlet s = "a" in\nlet p = (n, s) in\n⟦p⟧';
const BOTH = "let f = fun x : Int -> x in\nlet n = 1 in\nf(⟦n⟧)";

test("the page opens on the hd example with its slice lit", async ({ app }) => {
  await app.visit();
  await expect(app.has).toHaveText("[Int] -> IntOption");
  await expect(app.focus).toHaveText(["hd"]);
  await app.expectLit("type IntOption None in let hd fun Int case None end in hd");
});

test("type, move, narrow, share and reopen, with an emoji before the focus", async ({
  app,
  page,
  context,
}) => {
  await app.visit();
  await app.editor.click();
  await app.press("ControlOrMeta+a");
  await page.keyboard.type('let p = ("🙂🙂", 42) in (p, true)');
  await app.press(...Array(7).fill("ArrowLeft"));
  await expect(app.focus).toHaveText(["p"]);
  await expect(app.has).toHaveText("(String, Int)");
  await app.expectLit('"🙂🙂" 42', ".source");

  await app.part("Int").click();
  await app.expectLit("42", ".source");
  const link = await app.share();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);

  const other = new Driver(await context.newPage());
  await other.page.goto(link);
  await other.expectText('let p = ("🙂🙂", 42) in (p, true)');
  await expect(other.focus).toHaveText(["p"]);
  await expect(other.part("Int")).toHaveAttribute("aria-pressed", "true");
  await other.expectLit("let p 42 in p");
});

test("a selection picks the smallest term that covers it", async ({ app }) => {
  await app.open("(10 + 2⟦⟧0, true)");
  await expect(app.focus).toHaveText(["20"]);
  await app.editor.focus();
  await app.press(...Array(5).fill("Shift+ArrowLeft"));
  await expect(app.focus).toHaveText(["10 + 20"]);
});

test("each type has its own colour and underline, and sources are stronger", async ({ app }) => {
  await app.open(BOTH);
  await app.expectLit("let n 1 in n", ".has");
  await app.expectLit("let f fun Int in f", ".expected");
  const look = (selector: string) =>
    app.page
      .locator(selector)
      .first()
      .evaluate((element) => {
        const { borderBottomColor, borderBottomStyle, fontWeight } = getComputedStyle(element);
        return { colour: borderBottomColor, line: borderBottomStyle, weight: Number(fontWeight) };
      });
  const [has, expected] = [await look(".slice.has.source"), await look(".slice.expected.source")];
  expect(has.colour).not.toBe(expected.colour);
  expect(has.line).not.toBe(expected.line);
  expect(has.weight).toBeGreaterThan((await look(".slice.has.carrier")).weight);
  expect((await look(".type.has button")).colour).toBe(has.colour);
  expect((await look(".type.expected button")).colour).toBe(expected.colour);
  await expect(app.page.getByRole("list", { name: "Legend" })).toBeInViewport();
});

test("asking about one type shows its slice alone, until Escape", async ({ app }) => {
  await app.open(BOTH);
  await app.part("Int", app.expected).click();
  await app.expectLit("let f fun Int in f");
  await app.button("Has type").click();
  await app.expectLit("let n 1 in n");
  await app.press("Escape");
  await app.expectLit("let f fun Int in let n 1 in f n");
});

test("hovering previews a component, and a click pins it", async ({ app, page }) => {
  await app.open(PAIR);
  await app.part("String").hover();
  await app.expectLit('"a"', ".source");
  await page.mouse.move(0, 0);
  await app.expectLit('1 "a"', ".source");

  await app.part("String").click();
  await page.mouse.move(0, 0);
  await expect(app.part("String")).toHaveAttribute("aria-pressed", "true");
  await app.expectLit('"a"', ".source");
});

test("Escape widens even while the pointer rests on the component", async ({ app }) => {
  await app.open(PAIR);
  await app.part("Int").click();
  await app.expectLit("1", ".source");
  await app.press("Escape");
  await app.expectLit('1 "a"', ".source");
});

for (const [name, program, lit] of [
  ["->", "let f = fun x : Int -> true in ⟦f⟧", "let f fun in f"],
  ["[", "let l = [1] in ⟦l⟧", "let l in l"],
  [",", PAIR, "let p in p"],
] as const) {
  test(`a click on ${name} asks only about the shape`, async ({ app }) => {
    await app.open(program);
    await app.part(name).click();
    await app.expectLit(lit);
  });
}

test("components combine by Shift, or by the Combine button", async ({ app }) => {
  await app.open('⟦(1, "a", true)⟧');
  await app.part("Int").click();
  await app.part("Bool").click({ modifiers: ["Shift"] });
  await app.expectLit("1 true");
  await app.button("Combine").click();
  await app.part("String").click();
  await app.expectLit('1 "a" true');
  await app.part("Int").click();
  await app.page.mouse.move(0, 0);
  await app.expectLit('"a" true');
});

test("an alias unfolds, so that its parts can be asked about", async ({ app }) => {
  await app.open("type P = (Int, Bool) in fun p : P -> ⟦p⟧");
  await expect(app.has).toHaveText("P");
  await app.button("Unfold P").click();
  await expect(app.has).toHaveText("P = (Int, Bool)");
  await app.part("Bool").click();
  await expect(app.editor.locator(".slice", { hasText: "Int" })).toHaveCount(0);
  await expect(app.editor.locator(".source", { hasText: "Bool" })).toHaveCount(1);
  await app.button("Fold up").click();
  await expect(app.has).toHaveText("P");
});

test("a stale answer is never drawn", async ({ app, page }) => {
  await app.open("⟦1⟧");
  // Holds each call back until the test lets it through.
  const calls = await page.evaluateHandle(() => {
    const held: (() => void)[] = [];
    const send = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (this: Worker, call: unknown) {
      held.push(() => send.call(this, call));
    };
    return held;
  });
  const release = () => calls.evaluate((held) => held.splice(0).map((send) => send()));
  await app.paste("true");
  await app.paste('"new"');
  await release();
  // The next question goes out only once the stale answer has come back.
  await expect.poll(() => calls.evaluate((held) => held.length)).toBeGreaterThan(0);
  await expect(app.has).toHaveText("Int");
  await expect(page.locator("[data-waiting]")).toBeAttached();
  await release();
  await expect(app.has).toHaveText("String");
});
