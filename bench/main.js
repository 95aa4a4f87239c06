// Prints the table of docs/performance.md. Arguments name the groups to run, and the default is all.

import { editing, platforms } from "./editing.js";
import { evaluator } from "./evaluator.js";
import { fixes } from "./fixes.js";
import { growth, memory } from "./growth.js";
import { inference } from "./inference.js";
import { download, keys } from "./page.js";
import { slicing } from "./slicing.js";

const groups = { editing, slicing, inference, fixes, platforms, growth, evaluator, memory, download, keys };

const named = process.argv.slice(2);
if (!named.every((name) => Object.hasOwn(groups, name))) {
  console.error(`Name any of: ${Object.keys(groups).join(", ")}.`);
  process.exit(2);
}

console.log("| Measure | Figures | Result | Target |\n| --- | --- | --- | --- |");
for (const name of named.length > 0 ? named : Object.keys(groups)) {
  for await (const { measure, figures, result, target, met } of groups[name]()) {
    console.log(`| ${measure} | ${figures} | ${met ? result : `**${result}, a miss**`} | ${target} |`);
  }
}
