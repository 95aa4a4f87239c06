import type { Page } from "@playwright/test";
import { expect, expectAccessible, linkTo, test } from "./driver";
import { Result } from "./result";

const TOTAL = `let total = fun prices ->
  case prices
  | [] => 0
  | price :: rest => price + total(rest)
  end
in
let double = fun n -> n * 2 in
⟦total⟧`;
const CONFLICT = 'let double = fun n -> n * 2 in\ndouble("4")';

const uses = (page: Page) => page.getByRole("group", { name: "From its uses" });

test("an inferred type is shown beside the checked one, and its parts light their uses in a link too", async ({
  app,
  page,
}) => {
  await app.open(TOTAL);
  await expect(app.has).toHaveText("? -> Int");
  await expect(uses(page)).toHaveText("[Int] -> Int");
  await expect(uses(page)).toHaveCSS("font-style", "italic");
  await app.part("Int", uses(page)).first().click();
  await app.visit(new URL(await app.share()).hash);
  await expect(app.part("Int", uses(page)).first()).toHaveAttribute("aria-pressed", "true");
  await expect(app.editor.locator(".source", { hasText: "+" })).toHaveCount(1);
  await expect(page.getByRole("tree", { name: "Why its uses give this" })).toBeVisible();
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
});

test("no inferred type is shown where it would add nothing", async ({ app, page }) => {
  for (const program of ["let f = fun n : Int -> n in ⟦f⟧", "1 + ⟦?⟧"]) {
    await app.open(program);
    await expect(uses(page)).toHaveCount(0);
  }
});

test("one annotation or all are written in, as one edit to undo", async ({ app }) => {
  const text = "let add = fun a -> fun b -> a + b in add";
  await app.open(text.replace("a ->", "⟦a⟧ ->"));
  await app.button("Write it in").hover();
  await expect(app.editor.locator(".added")).toHaveText([" : Int"]);
  await app.button("Write it in").click();
  await app.expectText(text.replace("a ->", "a : Int ->"));
  await app.press("ControlOrMeta+z");
  await app.button("Write all in").click();
  await expect(app.editor).toContainText("fun a : Int -> fun b : Int ->");
  await app.press("ControlOrMeta+z");
  await app.expectText(text);
});

test("inferred annotations are drawn faintly on request, and are no part of the text", async ({ app }) => {
  await app.open("fun n -> n * 2");
  await app.button("More").click();
  await app.button("Inferred annotations").click();
  await expect(app.editor.locator(".inferred-annotation")).toHaveText([" : Int"]);
  expect((await app.save()).text).toBe("fun n -> n * 2");
});

test("a conflict is a problem, with both sides lit and a way to see it go wrong", async ({ app, page }) => {
  await app.open(CONFLICT);
  await expect(app.button("1 warning")).toBeVisible();
  await app.editor.focus();
  await app.press("F8");
  await expect(app.inspector.getByRole("heading", { name: "Warning" })).toBeVisible();
  await expect(app.editor.locator(".source")).toHaveText(["*", '"4"']);
  await app.visit(new URL(await app.share()).hash);
  await expect(app.inspector.locator(".clash")).toHaveText(["String", "Int"]);
  await app.button("Show me it going wrong").click();
  await expect(new Result(page).arrived).toHaveText("String");
});

test("the first highlight does not wait for inference", async ({ app, page }) => {
  // No question that takes inference ever reaches a worker.
  await page.addInitScript(() => {
    const send = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (this: Worker, call: { method: string; args: unknown[] }) {
      if (call.method !== "conflicts" && call.args[1] !== true) send.call(this, call);
    };
  });
  await page.goto(`./${await linkTo(TOTAL)}`);
  await expect(app.has).toHaveText("? -> Int");
  await app.paste("true");
  await app.expectLit("true");
  await expect(app.inspector).toHaveAttribute("aria-busy", "true");
});
