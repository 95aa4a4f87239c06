import type { Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./driver";
import { Result } from "./result";

const ADD = 'let add = fun x -> fun y -> x + y in\nadd(1)("one")';
const CHECK = 'let check : ? = fun n : Int -> n > 0 in\ncheck("ten")';
const LOOP = "let spin : Int -> Int = fun n -> spin(n) in\nspin(⟦7⟧)";

const focusedText = (page: Page) => page.locator("#editor .focus").allTextContents();

test("the result follows the text", async ({ app, page }) => {
  const result = new Result(page);
  await app.open("[1 + 2, 4]");
  await expect(result.value).toHaveText("[3, 4]");
  await app.paste('"a" ++ "b"');
  await expect(result.value).toHaveText('"ab"');
});

test("both sides of a failed cast can be clicked", async ({ app, page }) => {
  const result = new Result(page);
  await app.open(ADD);
  await result.button("from String").click();
  await expect(result.failure).toContainText(/"one".*Int/);
  await app.expectLit('"one"', ".source");
  await result.button("to Int").click();
  await expect(app.editor.locator(".slice.source")).toHaveText(["+"]);
  await result.button("Failed cast").click();
  await expect(app.editor.locator(".slice.source")).toHaveText(["+", '"one"']);
  await app.press("Escape");
  await expect(page.locator("#legend-has")).toHaveText("Has type");
});

test("a failure in an argument lights the parameter's annotation, and a link keeps it", async ({
  app,
  page,
}) => {
  const result = new Result(page);
  await app.open(CHECK);
  await result.inspectFailure();
  await app.part("Int", result.needed).focus();
  await app.press("Enter");
  await expect(app.editor.locator(".slice.source")).toHaveText(["Int"]);
  await app.visit(new URL(await app.share()).hash);
  await expect(app.part("Int", result.needed)).toHaveAttribute("aria-pressed", "true");
  await expect(app.editor.locator(".slice.source")).toHaveText(["Int"]);
});

test("a link to a cast that is not there opens the program", async ({ app, page }) => {
  await app.open("1 + 1", { cast: "999:to:4.4" });
  await expect(new Result(page).value).toHaveText("2");
});

test("inserted casts are marked on request, and narrow by component", async ({ app, page }) => {
  await app.open('let pair : ? = (1, "a") in 0');
  await expect(app.editor.locator(".cast")).toHaveCount(0);
  await new Result(page).open();
  await app.button("Casts in code").click();
  await app.editor.getByRole("button", { name: "from (Int, String)" }).click();
  await app.expectLit('1 "a"', ".source");
  await app.part("String", page.getByRole("group", { name: "Cast from" })).click();
  await app.expectLit('"a"', ".source");
  await app.button("Casts in code").click();
  await expect(app.editor.locator(".cast")).toHaveCount(0);
});

test("casts that only tag a value wait to be asked for", async ({ app, page }) => {
  const result = new Result(page);
  await app.open("let x : ? = 5 in x");
  await expect(result.value).toHaveText("5");
  await result.open();
  await result.button("Tags").click();
  await result.button("from Int").click();
  await app.expectLit("5", ".source");
});

test("holes and run-time errors lead to their code", async ({ app, page }) => {
  const result = new Result(page);
  await app.open("let n = 0 in\n(?, 8 / n)");
  await result.value.locator(".hole").click();
  await expect.poll(() => focusedText(page)).toEqual(["?"]);
  await result.open();
  await result.region.getByRole("button", { name: /Stuck, line 2/ }).click();
  await expect.poll(() => focusedText(page)).toEqual(["8 / n"]);
});

test("tests show their outcomes in the gutter", async ({ app, page }) => {
  await app.open("test 1 < 2 end;\ntest 2 < 1 end;\ntest ? end;\n0");
  await expect(page.locator(".verdict")).toHaveText(["✓", "✗", "?"]);
  await expect(new Result(page).region).toContainText("1 test passed · 1 test failed · 1 test undecided");
});

test("a history is walked both ways, and names who is to blame", async ({ app, page }) => {
  const result = new Result(page);
  await app.open(CHECK);
  await result.inspectFailure();
  await expect(result.failure).toContainText("blames the code that used the function");
  const steps = result.failure.locator(".step");
  await app.button("Back").click();
  await expect(steps.last()).toHaveAttribute("aria-current", "step");
  await app.expectLit('Int "ten"', ".source");
  await steps.first().click();
  await expect(app.button("Back")).toBeDisabled();
  await app.button("Forward").click();
  await expect(steps.nth(1)).toHaveAttribute("aria-current", "step");
});

test("a history outlines each place that the value moved through", async ({ app, page }) => {
  const result = new Result(page);
  await app.open(ADD);
  await result.inspectFailure();
  await result.failure.getByRole("button", { name: /is bound to y/ }).click();
  await expect.poll(() => focusedText(page)).toEqual(["y"]);
  await expect(page.locator("#legend-focus")).toHaveText("This step");
  await result.button("Failed cast").click();
  await expect(page.locator("#legend-focus")).toHaveText("Cast");
  await app.press("Escape");
  await expect(page.locator("#legend-focus")).toHaveText("Cursor");
});

test("each occurrence of a cast in the result has its own value and history, which a link keeps", async ({
  app,
  page,
}) => {
  const result = new Result(page);
  await app.open("let f = fun x : Int -> ((x : ?) : Bool) in (f(1), f(2))");
  await result.button("Failed cast").last().click();
  await app.visit(new URL(await app.share()).hash);
  await expect(result.failure).toContainText("The value 2 arrived");
  await expect(result.failure).toContainText("returned from f(2)");
  await result.button("Failed cast").first().click();
  await expect(result.failure).toContainText("The value 1 arrived");
  await expect(result.failure).not.toContainText("returned from f(2)");
  await expect(result.failure).toContainText("returned from f(1)");
});

test("a cast's aliases unfold, and its parts combine without a key", async ({ app, page }) => {
  const result = new Result(page);
  const from = page.getByRole("group", { name: "Cast from" });
  await app.open('type Row = (Int, Bool, String) in let r : Row = (1, true, "a") in (r : ?)');
  await result.open();
  await result.button("Tags").click();
  await result.button("from Row").click();
  await app.button("Unfold Row").click();
  await expect(from).toHaveText("Row = (Int, Bool, String)");
  await app.part("Int", from).click();
  await app.button("Combine").click();
  await app.part("String", from).click();
  await app.expectLit("Int String", ".source");
  await app.button("Fold up").click();
  await expect(from).toHaveText("Row");
});

test("a new result is announced", async ({ app, page }) => {
  const announcer = page.locator("#result-announcer");
  await app.open("6 * 7");
  await expect(announcer).toHaveText("Result: 42");
  await app.paste(ADD);
  await expect(announcer).toContainText('1 cast failed. The value "one" arrived');
});

test("a run that needs more memory pauses, and can be continued", async ({ app, page }) => {
  const result = new Result(page);
  await app.open(`let wide = fun (n, s) -> if n == 0 then s else wide(n - 1, s ++ s) in
let s = wide(20, "x") in
let keep = fun n -> if n == 0 then [] else (s ++ "!") :: keep(n - 1) in
length(keep(300))`);
  await expect(result.region).toContainText("needs more memory");
  await result.button("Continue").click();
  await expect(result.value).toHaveText("300");
});

test("a run that can have no more memory ends, and the next one works", async ({ app, page }) => {
  const result = new Result(page);
  await app.open("let deep : Int -> Int = fun n -> 1 + deep(n) in deep(0)");
  // With 256 MB, 512 MB and 1 GB.
  for (let pauses = 0; pauses < 3; pauses++) {
    await expect(result.region).toContainText("needs more memory", { timeout: 60_000 });
    await result.button("Continue").click();
  }
  await expect(result.region).toContainText("can have no more memory");
  await app.paste("6 * 7");
  await expect(result.value).toHaveText("42");
});

test("after the evaluator crashes, the text stays and the program runs again", async ({ app, page }) => {
  const result = new Result(page);
  await app.open(LOOP);
  await expect(result.region).toContainText("may never end");
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      if (self.name !== "evaluator") return;
      // Its next reply fails as a trap in the module would.
      const post = self.postMessage;
      self.postMessage = () => {
        self.postMessage = post;
        throw new WebAssembly.RuntimeError("unreachable");
      };
    });
  }
  await result.button("Continue").click();
  await expect(result.region).toContainText("could not be run");
  await expect(app.has).toHaveText("Int");
  await result.button("Run again").click();
  await expect(result.region).toContainText("may never end");
  await app.paste("6 * 7");
  await expect(result.value).toHaveText("42");
});

test("a shrunk program opens, and fails too", async ({ app, page }) => {
  const result = new Result(page);
  await app.open(`let unused = 12345 in\n${ADD}`);
  await result.inspectFailure();
  await app.button("Shrink").click();
  await app.button("Open and run").click();
  await expect(app.editor).not.toContainText("12345");
  await result.settled();
  await result.inspectFailure();
  await expect(result.failure).toContainText('"one"');
});

test("an endless loop can be continued, stopped and edited away", async ({ app, page }) => {
  const result = new Result(page);
  await app.open(LOOP);
  await result.button("Continue").click();
  await expect(result.region).toContainText("running");
  await app.part("Int", app.expected).click();
  await app.expectLit("Int", ".source");
  await result.button("Stop").click();
  await expect(result.region).toContainText("stopped after");
  await result.button("Continue").click();
  await app.paste("6 * 7");
  await expect(result.value).toHaveText("42");
  await expect(result.button("Stop")).toBeHidden();
});

test("a large result is cut short, and can be expanded", async ({ app, page }) => {
  const result = new Result(page);
  await app.open("let down : Int -> [Int] = fun n -> if n == 0 then [] else n :: down(n - 1) in down(300)");
  await expect(result.value).toContainText("…");
  await result.open();
  await result.button("Show more").click();
  await expect(result.value).toHaveText(/, 2, 1]$/);
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing in a result in the ${colorScheme} theme`, async ({ app, page }) => {
    const result = new Result(page);
    await page.emulateMedia({ colorScheme });
    await app.open('let f = fun y -> y + 1 in\ntest false end;\n(f("one"), ?, 1 / 0, (2 : ?))', {
      cast: "failed",
    });
    await result.open();
    for (const name of ["Tags", "Casts in code", "Back"]) await app.button(name).click();
    await expectAccessible(page);
  });
}

test("on a phone, a selected cast stays in sight of its code", async ({ app, page }) => {
  const result = new Result(page);
  await page.setViewportSize({ width: 360, height: 640 });
  await app.open(ADD);
  await result.button("from String").click();
  await result.failure.locator(".step").last().click();
  await expect(app.editor.locator(".slice.source").last()).toBeInViewport();
  await expect(result.failure.locator(".step").last()).toBeInViewport();
  await app.editor.getByText("add").first().click();
  await expect(app.has).toBeInViewport();
});
