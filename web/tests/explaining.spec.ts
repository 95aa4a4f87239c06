import { expect, test } from "./driver";

const JOIN = '⟦if true then (1, "a") else (2, "b")⟧';

test("All sources lights both sides of a join", async ({ app }) => {
  await app.open("⟦if true then 1 else 2⟧");
  await app.expectLit("2", ".source");
  await app.button("All sources").click();
  await app.expectLit("1 2", ".source");
});

test("the other minimal slices are offered only when there are some", async ({ app }) => {
  await app.open("⟦if true then 1 else 2⟧");
  await app.button("Another explanation").click();
  await app.expectLit("1", ".source");
  await app.button("Another explanation").click();
  await app.expectLit("2", ".source");
  await app.paste("1");
  await expect(app.button("Another explanation")).toHaveCount(0);
});

test("narrowing stays inside the explanation on show", async ({ app }) => {
  await app.open(JOIN);
  await app.expectLit('2 "b"', ".source");
  for (const alternative of [2, 3, 4]) {
    if ((await app.editor.locator(".source", { hasText: "1" }).count()) > 0) break;
    await app.button("Another explanation").click();
    await expect(app.page.locator(".alternatives")).toContainText(String(alternative));
  }
  await app.part("Int").click();
  await app.expectLit("1", ".source");
});

test("hovering a step lights its code", async ({ app, page }) => {
  await app.open("let a = 1 in\nlet b = a in\n⟦b⟧");
  await page.getByRole("treeitem").click();
  await page.getByRole("treeitem").last().hover();
  await app.expectLit("1");
  await page.mouse.move(0, 0);
  await app.expectLit("let a 1 in let b a in b");
});

test("a ? says where it comes from", async ({ app }) => {
  await app.open("fun x -> ⟦x⟧");
  await expect(app.has).toHaveText("?");
  await expect(app.inspector.getByRole("heading", { name: "Where the ? comes from" }).first()).toBeVisible();
  await app.inspector.locator(".unknowns .step", { hasText: "annotation" }).first().hover();
  await app.expectLit("x");
  await app.page.mouse.move(0, 0);
  await app.expectLit("");
  await app.part("?").click();
  await app.expectLit("x");
});

test("an error lights both sides, cut down to the parts that clash", async ({ app }) => {
  await app.open('let p = (true, "a") in\nlet f = fun x : (Bool, Int) -> x in\nf(⟦p⟧)');
  await expect(app.editor.locator(".underline.error")).toHaveText("p");
  await expect(app.inspector.getByRole("heading", { name: "Error" })).toBeVisible();
  await app.expectLit('"a"', ".source.has");
  await app.expectLit("Int", ".source.expected");
  await expect(app.has.locator(".clash")).toHaveText("String");
  await expect(app.expected.locator(".clash")).toHaveText("Int");

  await app.part("Bool").click();
  await app.expectLit("true", ".source");
  await expect(app.has.locator(".clash")).toHaveText("String");
});

test("branches that disagree each get a type and a colour", async ({ app }) => {
  await app.open('⟦⟧if true then 1 else "a"');
  await app.expectLit("1", ".source.has");
  await app.expectLit('"a"', ".source.expected");
  await expect(app.inspector.locator(".clash")).toHaveText(["Int", "String"]);
});

test("a near name is offered as a fix", async ({ app }) => {
  await app.open("let total = 1 in ⟦totel⟧");
  await expect(app.inspector.locator(".fix code").first()).toHaveText("total");
});

test("inside a marked term, the focus keeps its own type and the error is a click away", async ({ app }) => {
  await app.open("1 + [⟦true⟧]");
  await expect(app.has).toHaveText("Bool");
  await app.button("Select the marked code").click();
  await expect(app.has).toHaveText("[Bool]");
  await expect(app.expected.locator(".clash")).toHaveText("Int");
});
