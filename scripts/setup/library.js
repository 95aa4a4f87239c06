// Gathers the WebAssembly module and its types into library/core, for the npm package.

import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.js";

const core = join(root, "library/core");

/** Points relative imports at the files beside it, with the extension that Node's rules ask for. */
function writeDeclarations(name, text) {
  writeFileSync(join(core, name), text.replace(/from "\.[./\w]*\/(\w+)"/g, 'from "./$1.js"'));
}

export function gatherLibrary() {
  rmSync(core, { recursive: true, force: true });
  mkdirSync(core);
  for (const name of ["whytype.js", "whytype_bg.wasm"]) {
    copyFileSync(join(root, "web/wasm", name), join(core, name));
  }
  // The loader's declarations come last. They need the DOM's types, and the package does not export them.
  const [declarations] = readFileSync(join(root, "web/wasm/whytype.d.ts"), "utf8").split(
    "export type InitInput",
  );
  writeDeclarations("whytype.d.ts", declarations);
  const generated = join(root, "web/src/generated");
  for (const name of readdirSync(generated)) {
    writeDeclarations(name.replace(/ts$/, "d.ts"), readFileSync(join(generated, name), "utf8"));
  }
}
