// The two scripts that are not modules of the page: the service worker, and the guard of its start.

import { createHash } from "node:crypto";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "vite";

const PAGE = "index.html";

function hashOf(...parts: (string | Uint8Array)[]): string {
  return parts
    .reduce((hash, part) => hash.update(part), createHash("sha256"))
    .digest("hex")
    .slice(0, 12);
}

/** A module and its imports, as one classic script. */
async function bundled(path: string): Promise<string> {
  const built = await build({
    configFile: false,
    logLevel: "warn",
    publicDir: false,
    build: {
      write: false,
      rolldownOptions: { input: fileURLToPath(new URL(path, import.meta.url)), output: { format: "iife" } },
    },
  });
  if (!("output" in built)) throw new Error(`${path} did not give one script`);
  return built.output[0].code;
}

/** Adds the script that says why the page cannot start. It has to run where modules do not load. */
export function startGuard(): Plugin {
  let fileName = "";
  return {
    name: "whytype:start-guard",
    apply: "build",
    async buildStart() {
      const source = await bundled("../src/start-guard.ts");
      fileName = `assets/start-guard-${hashOf(source)}.js`;
      this.emitFile({ type: "asset", fileName, source });
    },
    transformIndexHtml: {
      order: "post",
      handler: (html) =>
        html.replace('<script type="module"', `<script defer src="./${fileName}"></script>\n    $&`),
    },
  };
}

/** Writes the service worker, headed by the list of this release's files. */
export const serviceWorker: Plugin = {
  name: "whytype:service-worker",
  apply: "build",
  enforce: "post",
  async generateBundle(_, bundle) {
    const page = bundle[PAGE];
    if (page?.type !== "asset") throw new Error(`The build has no ${PAGE}`);
    const assets = Object.keys(bundle).filter((name) => name !== PAGE);
    const entry = Object.values(bundle).find((file) => file.type === "chunk" && file.isEntry)?.fileName;
    const release = { id: hashOf(page.source, ...assets), entry, assets };
    const source = `const RELEASE = ${JSON.stringify(release)};\n${await bundled("../service-worker/index.ts")}`;
    this.emitFile({ type: "asset", fileName: "service-worker.js", source });
  },
};
