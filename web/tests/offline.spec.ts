import type { Page } from "@playwright/test";
import { expect, test } from "./driver";
import { builtSite, type Files } from "./host";

/** The built site as if it were another release: every asset has another name, and the page says which. */
function release(tag: string): Files {
  const site = [...builtSite()];
  const assets = site.flatMap(([path]) => /^assets\/(.*)/.exec(path)?.[1] ?? []);
  const rename = (text: string) =>
    assets.reduce((renamed, name) => renamed.replaceAll(name, `${tag}-${name}`), text);
  const rewrite = (bytes: Buffer) =>
    rename(bytes.toString())
      .replace("<html", `<html data-release="${tag}"`)
      .replace('RELEASE = {"id":"', `$&${tag}`);
  return new Map(
    site.map(([path, bytes]) => [rename(path), path.endsWith(".wasm") ? bytes : Buffer.from(rewrite(bytes))]),
  );
}

test.use({ serviceWorkers: "allow" });

test.beforeEach(async ({ app, page, host }) => {
  host.files = release("old");
  await app.visit();
  await page.evaluate(async () => void (await navigator.serviceWorker.ready));
});

async function expectRelease(page: Page, tag: string) {
  await expect(page.locator("html")).toHaveAttribute("data-release", tag);
  await expect(page.getByRole("group", { name: "Has type" })).toHaveText("[Int] -> IntOption");
  const loaded = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  expect(loaded.filter((name) => name.includes("/assets/") && !name.includes(`/${tag}-`))).toEqual([]);
}

test("the page works offline after the first visit", async ({ app, page, host }) => {
  host.files = undefined;
  await page.reload();
  await expectRelease(page, "old");
  await app.visit("?embed#lesson/narrowing");
  await expect(app.editor.locator(".slice").first()).toBeVisible();
});

test("a new release is picked up whole, and then works offline", async ({ page, host }) => {
  host.files = release("new");
  await page.reload();
  await expectRelease(page, "new");

  await expect
    .poll(() =>
      page.evaluate(async () => {
        const { installing, waiting } = await navigator.serviceWorker.ready;
        return (await caches.keys()).length === 2 && !installing && !waiting;
      }),
    )
    .toBe(true);
  host.files = undefined;
  await page.reload();
  await expectRelease(page, "new");
});

test("a release that is only half there does not replace the cached one", async ({ page, host }) => {
  host.files = new Map([...release("new")].filter(([path]) => !path.endsWith(".wasm")));
  await page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    while (registration.installing) await new Promise((resolve) => setTimeout(resolve, 20));
  });
  host.files = undefined;
  await page.reload();
  await expectRelease(page, "old");
});
