// A plain static host on a sub-path, whose files a test can swap or take away.

import { readdirSync, readFileSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";

const BASE = "/course/whytype/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export type Files = Map<string, Buffer>;

export interface Host {
  url: string;
  /** Without any, every connection fails. */
  files?: Files;
  /** Answers a request in its own way, if it returns true. `path` is empty for the folder. */
  quirk?: (path: string, response: ServerResponse) => boolean;
}

export function builtSite(): Files {
  const dist = new URL("../../dist/", import.meta.url);
  const assets = readdirSync(new URL("assets", dist)).map((name) => `assets/${name}`);
  const paths = ["index.html", "service-worker.js", ...assets];
  return new Map(paths.map((path) => [path, readFileSync(new URL(path, dist))]));
}

/** Serves the built site while `use` runs, on a free port unless WHYTYPE_TEST_PORT names one. */
export async function withHost(use: (host: Host) => Promise<void>) {
  const host: Host = { url: "", files: builtSite() };
  const server = createServer((request, response) => {
    if (!host.files) return void request.socket.destroy();
    const [address = ""] = (request.url ?? "").split("?");
    if (host.quirk?.(address.slice(BASE.length), response)) return;
    const path = address.slice(BASE.length) || "index.html";
    const file = address.startsWith(BASE) ? host.files.get(path) : undefined;
    const type = TYPES[extname(path)] ?? "text/plain";
    response.writeHead(file ? 200 : 404, { "Content-Type": type, "Cache-Control": "no-store" }).end(file);
  });
  const port = Number(process.env.WHYTYPE_TEST_PORT ?? 0);
  await new Promise<void>((resolve) => server.listen(port, "127.0.0.1", resolve));
  host.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${BASE}`;
  try {
    await use(host);
  } finally {
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
  }
}
