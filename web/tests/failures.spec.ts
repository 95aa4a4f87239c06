import type { BrowserContext } from "@playwright/test";
import { expect, linkTo, test } from "./driver";

const WORKER = "**/assets/worker-*.js";

/** Runs `script` in the checker's worker before its own code. */
function tamperWithWorker(context: BrowserContext, script: string) {
  return context.route(WORKER, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `${script};\n${await response.text()}` });
  });
}

const BREAK_STORAGE = {
  full: () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  },
  blocked: () => {
    for (const name of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("blocked", "SecurityError");
        },
      });
    }
  },
};

for (const [state, breakStorage] of Object.entries(BREAK_STORAGE)) {
  test(`the page works when storage is ${state}, and says so`, async ({ app, page }) => {
    await page.addInitScript(breakStorage);
    await app.visit();
    await app.paste("true");
    await expect(app.has).toHaveText("Bool");
    await expect(app.alert).toContainText("full or blocked");
    await page.goto(`./${await linkTo("1")}`);
    await app.button("Back to my draft").click();
    await app.expectText("true");
  });
}

test("a crashed worker restarts, the text stays, and a reload is not stuck", async ({ app, context }) => {
  await tamperWithWorker(
    context,
    `addEventListener("message", (event) => {
      if (event.data.args[0] !== "fatal") return;
      Object.defineProperty(event.data.args, 0, {
        get() {
          throw new WebAssembly.RuntimeError("unreachable");
        },
      });
    })`,
  );
  await app.visit();
  await app.paste("fatal");
  await expect(app.alert).toContainText("crashed");
  await app.reload();
  await expect(app.alert).toContainText("crashed");
  await app.expectText("fatal");
  await app.paste("true");
  await expect(app.has).toHaveText("Bool");
  await expect(app.alert).toHaveCount(0);
});

test("a worker that never answers is stopped", async ({ app, page, context }) => {
  await tamperWithWorker(
    context,
    `let stuck = false;
    addEventListener("message", (event) => {
      stuck ||= event.data.args[0] === "endless";
      if (stuck) event.stopImmediatePropagation();
    })`,
  );
  await page.clock.install();
  await app.visit();
  await app.paste("endless");
  await page.clock.fastForward("01:00");
  await expect(app.alert).toContainText("was stopped");
  await app.paste("true");
  await expect(app.has).toHaveText("Bool");
});

test("after the whole tab died while checking, the page waits to be told", async ({ app, page }) => {
  await page.addInitScript(() => sessionStorage.setItem("whytype.checking", "yes"));
  await page.goto(`./${await linkTo("⟦true⟧")}`);
  await expect(app.alert).toContainText("paused");
  await app.expectText("true");
  expect(page.workers()).toHaveLength(0);
  await app.button("Check anyway").click();
  await expect(app.has).toHaveText("Bool");
});

for (const files of ["**/*.wasm", WORKER]) {
  test(`the page says so when ${files} does not load`, async ({ app, context }) => {
    await context.route(files, (route) => route.abort());
    await app.visit();
    await expect(app.alert).toContainText("could not be loaded");
    await app.paste("true");
    await app.settled();
    await context.unroute(files);
    await app.button("Try again").click();
    await expect(app.has).toHaveText("Bool");
  });
}

test("a program past a limit is refused by name, and stays", async ({ app }) => {
  await app.visit();
  await app.paste("(".repeat(20_000));
  await expect(app.alert).toContainText(/cannot be checked.*nest/);
  await expect(app.editor).toContainText("((((");
});
