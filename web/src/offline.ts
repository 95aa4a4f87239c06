/** Has the browser keep a copy of the site. Where service workers are not allowed, it merely needs the network. */
export async function keepOffline() {
  if (!import.meta.env.PROD) return;
  try {
    await navigator.serviceWorker.register("./service-worker.js");
  } catch {
    // In a sandbox, even naming `serviceWorker` throws.
  }
}
