// Gathers the WebAssembly module and its types into library/core, for the npm package.

import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.js";

const core = join(root, "library/core");

/** Points relative imports at the files beside it, with the extension that Node's rules ask for. */
function writeDeclarations(name, text) {
  writeFileSync(join(core, name), text.replace(/from "\.[./\w]*\/(\w+)"/g, 'from "./$1.js"'));
}

/**
 * The bindings can hold only one instance of the module, so they are wrapped in a function that makes them anew.
 * They get no finalizers, which would call into an instance after it broke.
 */
function asFactory(bindings) {
  return `export function instantiate(module) {
const FinalizationRegistry = undefined;
${bindings.replace(/^export \{.*$|^export /gm, "")}
return { Document, decode, library, memory: initSync({ module }).memory };
}
`;
}

/** The `{ name, type, optional }` of each parameter of each function, and of each method of `Document`. */
function parameters(declarations) {
  const [methods] = declarations.match(/^export class Document \{.*?^\}/ms);
  const signatures = [
    ...methods.matchAll(/^ +(\w+)\((.*)\)/gm),
    ...declarations.matchAll(/^export function (\w+)\((.*)\)/gm),
  ];
  const read = (list) =>
    Array.from(list.matchAll(/(\w+)(\??): ([\w[\]]+)/g), ([, name, mark, type]) => ({
      name,
      type,
      optional: mark === "?",
    }));
  return Object.fromEntries(signatures.map(([, name, list]) => [name, read(list)]));
}

export function gatherLibrary() {
  rmSync(core, { recursive: true, force: true });
  mkdirSync(core);
  copyFileSync(join(root, "web/wasm/whytype_bg.wasm"), join(core, "whytype_bg.wasm"));
  writeFileSync(
    join(core, "instantiate.js"),
    asFactory(readFileSync(join(root, "web/wasm/whytype.js"), "utf8")),
  );
  // The loader's declarations come last. They need the DOM's types, and the package does not export them.
  const [declarations] = readFileSync(join(root, "web/wasm/whytype.d.ts"), "utf8").split(
    "export type InitInput",
  );
  const wider = declarations.replace("decode(bytes: Uint8Array)", "decode(bytes: Uint8Array | ArrayBuffer)");
  writeDeclarations("whytype.d.ts", wider);
  writeFileSync(join(core, "parameters.js"), `export default ${JSON.stringify(parameters(declarations))};\n`);
  const generated = join(root, "web/src/generated");
  for (const name of readdirSync(generated)) {
    writeDeclarations(name.replace(/ts$/, "d.ts"), readFileSync(join(generated, name), "utf8"));
  }
}
