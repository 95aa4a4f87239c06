// The package's entry in browsers and workers.

import init from "./core/whytype.js";

await init();

export { Document, decode } from "./core/whytype.js";
