// The package's entry in Node, which cannot fetch the module from a file.

import { readFileSync } from "node:fs";
import { load } from "./load.js";

const bytes = readFileSync(new URL("./core/whytype_bg.wasm", import.meta.url));

export const { Document, decode, library } = load(new WebAssembly.Module(bytes));
