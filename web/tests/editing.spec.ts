import type { Page } from "@playwright/test";
import { pointAt } from "./code";
import { expect, expectAccessible, test } from "./driver";

/** For a moment after the list opens, a key is taken to have been meant for the text. */
async function expectListReady(page: Page) {
  await expect(page.getByRole("listbox")).toBeVisible();
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 100)));
}

test("code is coloured, and brackets outside strings are matched", async ({ app }) => {
  await app.open('let s = ⟦⟧(")", 1) in s # note #');
  await expect(app.editor.locator(".tok-keyword")).toHaveText(["let", "in"]);
  await expect(app.editor.locator(".tok-comment")).toHaveText("# note #");
  await app.editor.focus();
  await expect(app.editor.locator(".cm-matchingBracket")).toHaveText(["(", ")"]);
  await expect(app.editor.locator(".tok-literal").first()).toHaveText('")"');
});

test("typing indents, and can be undone", async ({ app, page }) => {
  await app.open("⟦1⟧");
  await app.editor.focus();
  await page.keyboard.type("let f = fun l ->\ncase l\n| _ =>\n1\nend\nin f");
  await app.expectText("let f = fun l ->\n  case l\n  | _ =>\n    1\n  end\nin f");
  await app.press(...Array(40).fill("ControlOrMeta+z"));
  await app.expectText("1");
});

test("a line is commented out and back in", async ({ app }) => {
  await app.open("⟦⟧let x = y in # note #\n1");
  await app.editor.focus();
  await app.press("ControlOrMeta+/");
  await expect(app.page.getByText("No problems")).toBeVisible();
  await app.press("ControlOrMeta+/");
  await app.expectText("let x = y in # note #\n1");
});

test("completion offers the names in scope with their types", async ({ app, page }) => {
  await app.open("let zebra = (1, true) in let a = (let zero = 0 in zero) in ⟦⟧");
  await app.editor.focus();
  await page.keyboard.type("ze");
  await expect(page.getByRole("option")).toHaveText(["zebra(Int, Bool)"]);
  await page.getByRole("option").click();
  await expect(app.focus).toHaveText(["zebra"]);
});

test("completions are chosen with the keyboard, and leave its keys alone once closed", async ({
  app,
  page,
}) => {
  const names = "let zebra = 1 in let zeal = true in let other = 2 in\n";
  await app.open(`${names}⟦⟧`);
  await app.editor.focus();
  await app.press("Control+Space");
  await expect(page.getByRole("listbox")).toBeVisible();
  await page.keyboard.type("ze");
  await expect(page.getByRole("option")).toHaveText(["zealBool", "zebraInt"]);
  await expectListReady(page);
  await expectAccessible(page);
  await app.press("ArrowUp");
  await expect(page.getByRole("option", { selected: true })).toHaveText("zebraInt");
  await app.press("Enter");
  await app.expectText(`${names}zebra`);

  await page.keyboard.type(" + ot");
  await expect(page.getByRole("listbox")).toBeVisible();
  await app.press("Escape", "Enter");
  await expect(page.getByRole("listbox")).toBeHidden();
  await app.expectText(`${names}zebra + ot\n`);
});

test("Enter takes a completion straight after a key, but ends the line after a whole word", async ({
  app,
  page,
}) => {
  const names = "let zebra = 1 in let zeal = 2 in let zebras = 3 in let inner = 4 in\n";
  await app.open(`${names}⟦⟧`);
  await app.editor.focus();
  await page.keyboard.type("ze");
  await expectListReady(page);
  await page.keyboard.type("b\n + ze");
  await expectListReady(page);
  await page.keyboard.type("bra\nin");
  await expect(page.getByRole("listbox")).toBeHidden();
  await app.expectText(`${names}zebra + zebra\nin`);
});

test("a key goes from a bracket to its partner", async ({ app, page }) => {
  await app.open('(1,\n [")"])⟦⟧ ++ x');
  await app.editor.focus();
  await app.press("ControlOrMeta+Shift+Backslash");
  await page.keyboard.type("b");
  await app.expectText('b(1,\n [")"]) ++ x');
});

test("brackets and quotes close themselves, also around a selection", async ({ app, page }) => {
  await app.open("⟦x'⟧");
  await app.editor.focus();
  await page.keyboard.type("[");
  await app.press("End");
  await page.keyboard.type(` @ f(y', "a`);
  await app.expectText(`[x'] @ f(y', "a")`);
  await page.keyboard.type('") (');
  await app.press("Backspace");
  await app.expectText(`[x'] @ f(y', "a") `);
});

test("find reaches lines that are off screen, and replace changes them all", async ({ app, page }) => {
  await app.open(`⟦⟧${"let a = 1 in\n".repeat(400)}let needle = true in needle`);
  await app.editor.focus();
  await app.press("ControlOrMeta+f");
  await page.keyboard.type("needle\n");
  await expect(page.locator(".cm-searchMatch-selected")).toBeInViewport();
  await expect(app.has).toHaveText("Bool");
  await expectAccessible(page);
  await page.getByRole("textbox", { name: "Replace" }).pressSequentially("pin");
  await app.button("replace all").click();
  await app.press("Escape");
  await expect(app.editor).toContainText("let pin = true in pin");
});

test("a Mac's full stop for a double space is typed as the space", async ({ app, page }) => {
  await app.open("1 ⟦⟧");
  await app.editor.focus();
  await app.editor.evaluate((editor) => {
    getSelection().modify("extend", "backward", "character");
    const replacement = { inputType: "insertText", data: ". ", bubbles: true, cancelable: true };
    editor.dispatchEvent(new InputEvent("beforeinput", replacement));
  });
  await page.keyboard.type("+");
  await app.expectText("1  +");
});

test("hovering a term shows its type, and hovering an underline its message", async ({ app, page }) => {
  await app.open('let pair = (1, true) in\n\n⟦⟧1 + "one"');
  const tooltip = page.locator(".cm-tooltip-hover");
  await pointAt(page, 1, "pair");
  await expect(tooltip).toHaveText(/pair.* has type \(Int, Bool\)$/);
  await pointAt(page, 3, "one");
  await expect(tooltip.getByRole("listitem")).toHaveText(/String.*Int|Int.*String/);
  await expectAccessible(page);
});

test("hovering an unannotated name shows what its uses make it", async ({ app, page }) => {
  await app.open("⟦⟧\n\nfun count -> count + 1");
  await pointAt(page, 3, "count");
  await expect(page.locator(".cm-tooltip-hover p")).toHaveText([/has type \?$/, "From its uses: Int"]);
});

test("a pasted Hazel link opens as a draft of its own", async ({ app, page }) => {
  const link = (text: string) =>
    `https://hazel.org/build/dev/?name=Sum&share=${encodeURIComponent(encodeURIComponent(text))}`;
  await app.visit();
  await app.paste("true");
  await page.evaluate((text) => navigator.clipboard.writeText(text), link("1 + 2"));
  await app.press("ControlOrMeta+v");
  await app.expectText("1 + 2");
  await expect(page.getByRole("heading", { name: "Sum" })).toBeVisible();
  await app.paste(link("3 + 4"));
  await app.expectText("3 + 4");
  await app.button("Back to my draft").click();
  await app.expectText("true");
});

test("the line being typed stays in sight when the list of problems grows", async ({ app, page }) => {
  await app.open(`${"let a = 1 in\n".repeat(100)}a⟦⟧`);
  await app.editor.focus();
  await page.keyboard.type(" + b + c + d");
  await expect(page.getByRole("heading", { name: "3 errors" })).toBeVisible();
  await expect(app.focus).toBeInViewport({ ratio: 1 });
});

test("a key widens the focus to the enclosing term", async ({ app }) => {
  await app.open("[1 + ⟦2⟧ * 3]");
  await app.editor.focus();
  await app.press("Alt+ArrowUp", "Alt+ArrowUp");
  await expect(app.focus).toHaveText(["1 + 2 * 3"]);
  await app.button("Widen").click();
  await expect(app.has).toHaveText("[Int]");
});

test("the problems list and F8 lead to each problem", async ({ app, page }) => {
  await app.open('⟦⟧let a = 1 + "one" in\nlet b = missing in\na');
  const problems = page.getByRole("region", { name: "Problems" });
  await expect(problems.getByRole("heading")).toHaveText("2 errors");
  await app.button("2 errors").click();
  await problems.getByRole("button", { name: "line 2" }).click();
  await expect(app.focus).toHaveText(["missing"]);
  await app.editor.focus();
  await app.press("F8");
  await expect(app.focus).toHaveText(['"one"']);
});

test("the language reference is a click away", async ({ app, page }) => {
  await app.visit();
  await app.button("Reference").click();
  const reference = page.getByRole("dialog", { name: "Language reference" });
  await expect(reference).toContainText("typfun");
  await expect(reference.getByRole("table").first()).toBeVisible();
  await app.press("Escape");
  await expect(app.button("Reference")).toBeFocused();
});

test("an invisible character gets a sign that names it, and can be deleted", async ({ app }) => {
  await app.open("1 +\u0007\t2\u202e\u200b");
  await app.expectText("1 +␇\t2••");
  await expect(app.editor.getByTitle("right-to-left override")).toBeVisible();
  await expect(app.editor.getByTitle("zero width space")).toBeVisible();
  await app.editor.focus();
  await app.press("End", "Backspace", "Backspace");
  await app.expectText("1 +␇\t2");
});

test("completion and hover say what a name of the library does, unless the program's own hides it", async ({
  app,
  page,
}) => {
  await app.open("let map = 1 in\n\n(map, reverse, ⟦⟧)");
  const tooltip = page.locator(".cm-tooltip-hover");
  await pointAt(page, 3, "reverse");
  await expect(tooltip.locator("p")).toContainText([/has type \[\?\] -> \[\?\]/]);
  await expect(tooltip.locator(".aside")).toHaveText(/\w+ \w+/);
  await pointAt(page, 3, "map");
  await expect(tooltip.locator("p")).toHaveText([/has type Int/]);
  await app.editor.focus();
  await page.keyboard.type("fold_l");
  await expect(page.getByRole("option", { selected: true })).toContainText("fold_left");
  await expect(page.locator(".cm-completionInfo")).toHaveText(/\w+ \w+/);
});

test("the reference finds a name of the library by its name, its type or its description", async ({
  app,
  page,
}) => {
  await app.visit();
  await app.button("Reference").click();
  const names = page.getByRole("term").locator("b");
  const search = page.getByRole("searchbox");
  await expect(names.filter({ hasText: /^string_length$/ })).toBeAttached();
  await search.fill("Map");
  await expect(page.getByRole("term").first()).toHaveText("map : ([a], a -> b) -> [b]");
  await expectAccessible(page);
  await search.fill("[a]->Int");
  await expect(names.first()).toHaveText("length");
  await search.fill("separator");
  await expect(names).toContainText(["string_join"]);
  await search.fill("nothing of the kind");
  await expect(page.getByRole("dialog").getByRole("status")).toHaveText("0 names found");
});
