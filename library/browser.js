// The package's entry in browsers and workers.

import { load } from "./load.js";

const response = await fetch(new URL("./core/whytype_bg.wasm", import.meta.url));
if (!response.ok) throw new Error(`whytype could not fetch ${response.url}: status ${response.status}`);

export const { Document, decode, library } = load(await WebAssembly.compile(await response.arrayBuffer()));
