import { expect, test } from "./driver";

const PROGRAM = 'let n = 1 in\nlet s = "unused" in\nlet p = (n, true) in\n⟦p⟧';
const LONG = `let first = 1 in\n${"let other = true in\n".repeat(300)}⟦first⟧`;

test("Dim fades the code that is not lit", async ({ app }) => {
  await app.open(PROGRAM);
  const colour = (text: string) =>
    app.editor.getByText(text, { exact: true }).evaluate((token) => getComputedStyle(token).color);
  const [lit, unlit] = [await colour("true"), await colour('"unused"')];
  await app.button("Dim").click();
  await expect.poll(() => colour('"unused"')).not.toBe(unlit);
  expect(await colour("true")).toBe(lit);
});

test("Fold shows the sliced program, which opens as a program", async ({ app, page }) => {
  await app.open(PROGRAM);
  await app.part("Int").click();
  await app.button("Fold").click();
  const sliced = "let n = 1 in\nlet ? = ? in\nlet p = (n, ?) in\np";
  await app.expectText(sliced);

  await app.button("Open as a program").click();
  await expect(page.getByRole("heading", { name: "Sliced program" })).toBeVisible();
  await expect(app.editor.locator(".gap")).toHaveCount(0);
  await app.expectText(sliced);
});

test("a gap opens when it is clicked, and no text is lost", async ({ app }) => {
  await app.open(PROGRAM, { mode: "fold" });
  await app.editor.locator(".gap").nth(1).click();
  await expect(app.has).toHaveText("String");
  await app.button("Highlight").click();
  await app.expectText(PROGRAM.replace(/[⟦⟧]/g, ""));
});

test("Fold collapses a long run of lines with nothing lit", async ({ app }) => {
  await app.open(LONG, { mode: "fold" });
  await app.expectText("let first = 1 in\n… 300 lines\nfirst");
});

test("the cursor stays in sight when a key changes what Fold shows", async ({ app }) => {
  const chain = Array.from({ length: 200 }, (_, at) => `let x${at + 1} = x${at} in\n`).join("");
  await app.open(`let x0 = 1 in\n${chain}x200⟦⟧`, { mode: "fold" });
  await app.editor.focus();
  await app.press("Backspace");
  await expect(app.editor.getByText("… 180 lines")).toBeInViewport();
  await expect(app.focus).toBeInViewport();
  await app.press("0");
  await expect(app.editor.getByText("let x200 = x199 in")).toBeInViewport();
  await expect(app.focus).toBeInViewport();
});

test("the definitions used are listed with the part needed, and can be hidden or visited", async ({
  app,
  page,
}) => {
  await app.open(PROGRAM);
  await app.part("Int").click();
  await app.button("Definitions used").click();
  const definitions = page.getByRole("list", { name: "Definitions used" });
  await expect(definitions).toContainText("p : (Int, ?)");
  await expect(definitions).toContainText("n : Int");

  await app.button("Hide n").click();
  await app.expectLit("", ".source");
  await app.button("Show n").click();
  await app.expectLit("1", ".source");

  await app.button("Go to n").click();
  await expect(app.editor.locator(".cm-line").first().locator(".focus")).toHaveText("n");
  await expect(app.editor).toBeFocused();
});

test("lit code that is off screen is pointed to", async ({ app, page }) => {
  await app.open(LONG);
  // The result takes room from the editor when it arrives.
  await expect(page.locator('#result[aria-busy="false"]')).toContainText("1");
  await expect(app.focus).toBeInViewport();
  await page.getByRole("button", { name: "Lit code above" }).click();
  await expect(app.editor.locator(".source")).toBeInViewport();
  await expect(page.getByRole("button", { name: "Lit code above" })).toBeHidden();
  await expect(page.getByRole("button", { name: "Lit code below" })).toBeVisible();
});

test("a pinned slice stays while the cursor moves and the text changes", async ({ app, page }) => {
  await app.open(PROGRAM);
  await app.part("Int").click();
  await app.button("Pin").click();
  await app.editor.getByText('"unused"').click();
  await app.press("ControlOrMeta+Home");
  await page.keyboard.insertText("let extra = 0 in\n");
  await app.settled();
  await app.expectLit("let n 1 in let p n in p");

  await app.button("Pin").click();
  await expect(app.focus.first()).toHaveText("let n = 1 in");
});

test("the definitions open on demand, and stay open", async ({ app }) => {
  await app.open(`let x = 1 in\n${"let x = x in\n".repeat(11)}⟦x⟧`);
  await app.button("Definitions used").click();
  await app.button("Hide x").last().click();
  await expect(app.button("Show x")).toBeVisible();
});
