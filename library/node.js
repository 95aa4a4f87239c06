// The package's entry in Node, which cannot fetch the module from a file.

import { readFileSync } from "node:fs";
import { initSync } from "./core/whytype.js";

initSync({ module: readFileSync(new URL("./core/whytype_bg.wasm", import.meta.url)) });

export { Document, decode } from "./core/whytype.js";
