// Places where the page cannot start, and has to say so.

import { expect, type Page, test } from "@playwright/test";
import { type Host, withHost } from "./host";

async function embed(page: Page, host: Host, sandbox: string) {
  const frame = `<iframe src="./?embed#lesson/narrowing" sandbox="${sandbox}" width="900" height="520"></iframe>`;
  host.files.set("course.html", Buffer.from(`<!doctype html>${frame}`));
  await page.goto(`${host.url}course.html`);
  return page.frameLocator("iframe");
}

test("the page starts in the least sandbox that the docs give", ({ page }) =>
  withHost(async (host) => {
    const frame = await embed(page, host, "allow-scripts allow-same-origin");
    await expect(frame.locator(".slice").first()).toBeVisible();
    await expect(frame.getByRole("alert")).toHaveCount(0);
  }));

test("with the docs' other values, it opens a tab that can save", ({ page, context }) =>
  withHost(async (host) => {
    const values = "allow-scripts allow-same-origin allow-popups allow-popups-to-escape-sandbox";
    const frame = await embed(page, host, values);
    const leave = frame.getByRole("button", { name: "Open in a new tab" });
    const [tab] = await Promise.all([context.waitForEvent("page"), leave.click()]);
    await expect(tab.locator(".slice").first()).toBeVisible();
    const save = tab.getByRole("button", { name: "Save", exact: true });
    const [file] = await Promise.all([tab.waitForEvent("download"), save.click()]);
    expect(file.suggestedFilename()).toMatch(/\.hz$/);
  }));

test("a sandbox without scripts is named", ({ page }) =>
  withHost(async (host) => {
    const frame = await embed(page, host, "allow-same-origin");
    await expect(frame.locator("noscript > *")).toContainText("allow-scripts");
  }));

for (const open of [false, true]) {
  test(`a sandbox without an origin is named, on a host ${open ? "open" : "closed"} to other origins`, ({
    page,
  }) =>
    withHost(async (host) => {
      if (open) host.quirk = (_, response) => !response.setHeader("Access-Control-Allow-Origin", "*");
      const frame = await embed(page, host, "allow-scripts");
      await expect(frame.getByRole("alert")).toHaveText([/allow-same-origin/]);
      await expect(frame.getByRole("main")).toBeHidden();
    }));
}

test("a page whose script is gone says to reload", ({ page }) =>
  withHost(async (host) => {
    host.files = new Map([...host.files].filter(([path]) => !/index-.*\.js$/.test(path)));
    await page.goto(host.url);
    await expect(page.getByRole("alert")).toContainText("reload");
  }));

test("a page opened as a file says that it needs a server", async ({ page }) => {
  await page.goto(new URL("../../dist/index.html", import.meta.url).href);
  await expect(page.getByRole("alert")).toContainText("web server");
});
