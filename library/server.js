// A static file server for this machine only.

import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join, sep } from "node:path";

const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** Serves the files that `folder` holds now. Port 0 takes any free one. */
export async function serve(folder, port) {
  // An address is only ever looked up in this list, so none can lead out of the folder.
  const files = new Map(
    readdirSync(folder, { recursive: true })
      .map((name) => [`/${name.replaceAll(sep, "/")}`, join(folder, name)])
      .filter(([, path]) => statSync(path).isFile())
      .map(([address, path]) => [address, { type: TYPES[extname(path)], body: readFileSync(path) }]),
  );
  const server = createServer((request, response) => {
    const [address] = request.url.split("?");
    const file = files.get(address === "/" ? "/index.html" : address);
    // Assets are named by their content. Uncached, the module would be fetched again by each worker.
    const lasting = file && address.startsWith("/assets/");
    response.writeHead(file ? 200 : 404, {
      "Content-Type": file?.type ?? "text/plain",
      "Cache-Control": lasting ? "max-age=31536000, immutable" : "no-cache",
    });
    response.end(file?.body ?? "Not found\n");
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
