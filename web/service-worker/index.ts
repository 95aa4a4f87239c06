// Keeps the page working offline.
//
// Every file but the page has a hash of its content in its name, so a page gets its own release's files
// or none. A release takes over only once it is cached whole, and the page comes from the network if it can.
// An open tab starts workers long after it has loaded, so older releases stay while one may be running.

import { clientsClaim, type WorkboxPlugin } from "workbox-core";
import { PrecacheController } from "workbox-precaching";
import { registerRoute } from "workbox-routing";
import { CacheFirst, NetworkOnly } from "workbox-strategies";

declare const self: ServiceWorkerGlobalScope;
/** Written by the build. */
declare const RELEASE: { id: string; entry: string; assets: string[] };

const { scope } = self.registration;
/** By this name and not the folder's, which a host may redirect, or not serve at all. */
const PAGE = "index.html";
/** Several copies of the site may share a host, and so its caches. */
const PREFIX = `whytype ${scope} `;
const CACHE = PREFIX + RELEASE.id;
const NETWORK_PATIENCE_SECONDS = 3;

const pathOf = (url: string) =>
  url.startsWith(scope) ? url.slice(scope.length).split(/[?#]/)[0] : undefined;

/** Turns away another release's page, and the page that some hosts send in place of a missing file. */
const onlyWhatWasAsked: WorkboxPlugin = {
  async cacheWillUpdate({ request, response }) {
    const right =
      pathOf(request.url) === PAGE
        ? (await response.clone().text()).includes(RELEASE.entry)
        : !response.headers.get("Content-Type")?.includes("text/html");
    return response.ok && right ? response : null;
  },
};

const release = new PrecacheController({ cacheName: CACHE, plugins: [onlyWhatWasAsked] });
release.precache([
  ...RELEASE.assets.map((url) => ({ url, revision: null })),
  { url: PAGE, revision: RELEASE.id },
]);
void self.skipWaiting();
clientsClaim();

const page = new NetworkOnly({
  networkTimeoutSeconds: NETWORK_PATIENCE_SECONDS,
  plugins: [
    {
      requestWillFetch: async ({ request }) => new Request(request, { cache: "no-cache" }),
      async fetchDidSucceed({ response }) {
        if (response.status >= 500) throw new Error(`The host answered ${response.status}`);
        return response;
      },
      // The browser may have cleared the cache, and then a slow page is better than none.
      handlerDidError: async ({ request }) => (await release.matchPrecache(PAGE)) ?? fetch(request),
    },
  ],
});

/** The files of a release that a tab is running, but that may never be cached whole. */
const newer = new CacheFirst({ cacheName: `${PREFIX}newer`, plugins: [onlyWhatWasAsked] });

/** Once the only open tab runs this release, and no other is on its way, the rest are of no more use. */
async function dropOtherReleases(tab: string) {
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  const tabs = await self.clients.matchAll({ includeUncontrolled: true });
  const { installing, waiting } = self.registration;
  if (installing || waiting || tabs.some(({ id, url }) => id !== tab && url.startsWith(scope))) return;
  await Promise.all(others.map((name) => caches.delete(name)));
}

registerRoute(({ url }) => pathOf(url.href) === "" || pathOf(url.href) === PAGE, page);
registerRoute(
  ({ url }) => pathOf(url.href)?.startsWith("assets/"),
  async ({ request, event }) => {
    if (pathOf(request.url) === RELEASE.entry && event instanceof FetchEvent) {
      event.waitUntil(dropOtherReleases(event.clientId));
    }
    const kept =
      (await caches.match(request, { ignoreVary: true, cacheName: CACHE })) ??
      (await caches.match(request, { ignoreVary: true }));
    return kept ?? newer.handle({ request, event });
  },
);
