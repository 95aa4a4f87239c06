import { expect, expectAccessible, test } from "./driver";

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
  await expect(page.getByRole("option", { name: "other" })).toBeVisible();
  await page.keyboard.type("ze");
  await expect(page.getByRole("option")).toHaveText(["zealBool", "zebraInt"]);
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

test("keys jump over a pair of brackets, and from one to the other", async ({ app, page }) => {
  await app.open('⟦⟧ (1,\n [")"]) ++ x');
  await app.editor.focus();
  await app.press(process.platform === "darwin" ? "Control+ArrowRight" : "Alt+ArrowRight");
  await page.keyboard.type("a");
  await app.press("ArrowLeft", "ControlOrMeta+Shift+Backslash");
  await page.keyboard.type("b");
  await app.expectText(' b(1,\n [")"])a ++ x');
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
  await expect(app.editor.getByRole("img", { name: "U+202E" })).toBeVisible();
  await expect(app.editor.getByRole("img", { name: "zero width space" })).toBeVisible();
  await app.editor.focus();
  await app.press("End", "Backspace", "Backspace");
  await app.expectText("1 +␇\t2");
});
