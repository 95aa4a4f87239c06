// The npm library in a Node that is short of stack or of memory.

import { execFileSync } from "node:child_process";
import { beforeAll, expect, test } from "vitest";
import { gatherLibrary } from "../../scripts/setup/library.js";

beforeAll(gatherLibrary);

const SCRIPT = `
import { readFileSync } from "node:fs";
import { Document, decode } from "whytype";
const text = readFileSync(0, "utf8");
const earlier = new Document("(1, true)");
new Document("never freed");
for (let round = 0; round < 2; round++) {
  try {
    new Document(text);
  } catch ({ name, message }) {
    console.log(name, message);
  }
  gc();
  await new Promise((resolve) => setTimeout(resolve));
  console.log(earlier.report().type, new Document(decode([49])).report().type);
}
earlier.free();`;

test.each([
  ["stack", "--stack-size=80", `${"(a=".repeat(900)}1${")".repeat(900)}`],
  ["memory", "--wasm-max-mem-pages=400", `${"let a = (1, [2]) in ".repeat(200_000)}a`],
])("running out of %s is refused by name, and later calls work", (resource, flag, input) => {
  const flags = [flag, "--expose-gc", "--input-type=module"];
  const lines = execFileSync(process.execPath, [...flags, "-e", SCRIPT], { input, encoding: "utf8" });
  const round = [expect.stringMatching(`^WhytypeError .* limit of .* ${resource}`), "(Int, Bool) Int"];
  expect(lines.trim().split("\n")).toEqual([...round, ...round]);
});

test("every parameter of every method refuses a value of the wrong kind", async () => {
  const { Document, decode } = await import("../../library/node.js");
  const { default: parameters } = await import("../../library/core/parameters.js");
  const checked = new Document("1 + true");
  const refusal = expect.objectContaining({ name: "WhytypeError" });
  const methods = Object.getOwnPropertyNames(Document.prototype).filter((name) => name !== "constructor");
  const calls = [
    ...methods.filter((name) => parameters[name].length > 0).map((name) => (it) => checked[name](it)),
    (it) => checked.completions(0, it),
    (it) => new Document(it),
    decode,
  ];
  for (const call of calls) {
    for (const wrong of [-1, 0.5, Symbol(), 1n, () => {}]) expect(() => call(wrong)).toThrow(refusal);
  }
  expect(() => checked.problem("x")).toThrow("The argument `diagnostic` is wrong: expected a whole number");
  expect(checked.completions(0, null).length).toBeGreaterThan(0);
  checked.free();
  expect(() => checked.report()).toThrow(refusal);
});

test("bytes may be a buffer, a view of one or an array", async () => {
  const { decode } = await import("../../library/node.js");
  const { buffer } = Uint8Array.from([49, 50]);
  expect([buffer, new DataView(buffer, 1), [49]].map(decode)).toEqual(["12", "2", "1"]);
});
