import type { Page } from "@playwright/test";
import { type Driver, expect, test } from "./driver";
import { builtSite, type Files, type Host } from "./host";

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

const without = (files: Files, ending: string) =>
  new Map([...files].filter(([path]) => !path.endsWith(ending)));

test.use({ serviceWorkers: "allow" });

async function firstVisit(app: Driver, host: Host, address = "") {
  host.files = release("old");
  await app.visit(address);
  await app.page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
}

/** Has the browser look for a new release, and gives the state in which its service worker ends. */
function update(page: Page) {
  return page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing ?? registration.waiting ?? registration.active;
    while (!/activated|redundant/.test(worker.state)) {
      await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
    }
    return worker.state;
  });
}

async function expectRelease(page: Page, tag: string) {
  await expect(page.locator("html")).toHaveAttribute("data-release", tag);
  await expect(page.locator(".slice").first()).toBeVisible();
  const loaded = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  expect(loaded.filter((name) => name.includes("/assets/") && !name.includes(`/${tag}-`))).toEqual([]);
}

/** Starts a worker of the tab's own release, as it does after a crash or a Stop, and gives its first word. */
function startWorker(page: Page, tag: string) {
  const script = [...release(tag).keys()].find((path) => /worker-.*\.js$/.test(path));
  return page.evaluate((script) => {
    const worker = new Worker(script, { type: "module", name: "evaluator" });
    worker.postMessage({ id: 1, method: "none", args: [] });
    return new Promise((resolve) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = () => resolve("no script");
    });
  }, script);
}

test("the page works offline after the first visit", async ({ app, page, host }) => {
  await firstVisit(app, host);
  host.files = undefined;
  await page.reload();
  await expectRelease(page, "old");
  await app.visit("?embed#lesson/narrowing");
  await expectRelease(page, "old");
});

const redirect = (from: string, to: string) => (path, response) =>
  path === from && Boolean(response.writeHead(301, { Location: to }).end());

const HOSTS: Record<string, { quirk: Host["quirk"]; address: string }> = {
  "redirects the folder to index.html": { quirk: redirect("", "index.html"), address: "" },
  "redirects index.html to the folder": { quirk: redirect("index.html", "./"), address: "index.html" },
  "has no directory index": {
    quirk: (path, response) => path === "" && Boolean(response.writeHead(403).end()),
    address: "index.html",
  },
};

for (const [kind, { quirk, address }] of Object.entries(HOSTS)) {
  test(`a reload works when the page is slow, broken or offline, on a host that ${kind}`, async ({
    app,
    page,
    host,
  }) => {
    host.quirk = quirk;
    await firstVisit(app, host, address);
    const isPage = (path: string) => path === "" || path === "index.html";
    host.quirk = isPage;
    await page.reload();
    await expectRelease(page, "old");
    host.quirk = (path, response) => isPage(path) && Boolean(response.writeHead(503).end());
    await page.reload();
    await expectRelease(page, "old");
    host.files = undefined;
    await app.visit(address);
    await expectRelease(page, "old");
  });
}

test("a new release is picked up whole, works offline, and is then the only one kept", async ({
  app,
  page,
  host,
}) => {
  await firstVisit(app, host);
  host.files = release("new");
  await page.reload();
  await expectRelease(page, "new");
  expect(await update(page)).toBe("activated");
  host.files = undefined;
  await app.visit();
  await expectRelease(page, "new");
  await expect.poll(() => page.evaluate(() => caches.keys())).toEqual([expect.stringMatching(/ new\w+$/)]);
});

const HALF_RELEASES: Record<string, (host: Host) => void> = {
  "lacks a file": (host) => (host.files = without(release("new"), ".wasm")),
  "still has the old page": (host) => {
    host.files = release("new").set("index.html", release("old").get("index.html"));
  },
  "gives a page in place of a file": (host) => {
    host.files = release("new");
    host.quirk = (path, response) =>
      path.endsWith(".wasm") && Boolean(response.writeHead(200, { "Content-Type": "text/html" }).end("Oops"));
  },
};

for (const [fault, publish] of Object.entries(HALF_RELEASES)) {
  test(`a release that ${fault} does not replace the cached one`, async ({ app, page, host }) => {
    await firstVisit(app, host);
    publish(host);
    expect(await update(page)).toBe("redundant");
    host.files = undefined;
    await page.reload();
    await expectRelease(page, "old");
  });
}

test("an open tab still starts workers after a failed update and two good ones", async ({
  app,
  page,
  host,
  context,
}) => {
  await firstVisit(app, host);
  host.files = without(release("broken"), ".wasm");
  expect(await update(page)).toBe("redundant");
  for (const tag of ["second", "third"]) {
    host.files = release(tag);
    expect(await update(page)).toBe("activated");
    const other = await context.newPage();
    await other.goto(host.url);
    await expectRelease(other, tag);
    await other.close();
  }
  expect(await startWorker(page, "old")).toEqual({ ready: true });
});

test("a tab still starts workers when its own release was never cached whole", async ({
  app,
  page,
  host,
}) => {
  await firstVisit(app, host);
  host.files = without(release("new"), "service-worker.js");
  await page.reload();
  await expectRelease(page, "new");
  host.files = release("third");
  expect(await update(page)).toBe("activated");
  expect(await startWorker(page, "new")).toEqual({ ready: true });
});
