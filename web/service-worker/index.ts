// Keeps the page working offline.
//
// Every file but the page has a hash of its content in its name, so a page gets its own release's files
// or none. A release is cached whole or not at all, and the page itself comes from the network if it can.

/** Written by the build. */
declare const RELEASE: { id: string; entry: string; assets: string[] };

const worker = self as unknown as ServiceWorkerGlobalScope;
const { scope } = worker.registration;
/** Several copies of the site may share a host, and so its caches. */
const PREFIX = `whytype ${scope} `;
const CACHE = PREFIX + RELEASE.id;
const NETWORK_PATIENCE_MS = 3000;

/** The page, if it is this release's. */
async function ownPage(cache: RequestCache) {
  const page = await fetch(scope, { cache });
  return page.ok && (await page.clone().text()).includes(RELEASE.entry) ? page : undefined;
}

async function cacheRelease() {
  // On a first visit the browser has just fetched it, and need not do so again.
  const page = (await ownPage("force-cache")) ?? (await ownPage("no-cache"));
  if (!page) throw new Error("The page on the server belongs to another release");
  const cache = await caches.open(CACHE);
  await cache.addAll(RELEASE.assets);
  await cache.put(scope, page);
  await worker.skipWaiting();
}

/** The release before this one stays, for tabs that are still running it. */
async function dropOldReleases() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function page(request: Request): Promise<Response> {
  const fresh = fetch(request, { cache: "no-cache" });
  const cached = await caches.match(scope, { cacheName: CACHE, ignoreVary: true });
  if (!cached) return fresh;
  const usable = fresh.then((response) => (response.status < 500 ? response : cached)).catch(() => cached);
  const tooSlow = new Promise<Response>((resolve) => setTimeout(resolve, NETWORK_PATIENCE_MS, cached));
  return Promise.race([usable, tooSlow]);
}

async function asset(request: Request): Promise<Response> {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(cacheRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOldReleases()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const [path] = request.url.slice(scope.length).split(/[?#]/);
  if (path === "" || path === "index.html") event.respondWith(page(request));
  else if (path?.startsWith("assets/")) event.respondWith(asset(request));
});
