// What the WebAssembly module does differently from the native build: it reads JavaScript's values, and
// has its own `sin` and the like.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Document, initSync, Run, Search } from "../wasm/whytype";

initSync({ module: readFileSync(new URL("../wasm/whytype_bg.wasm", import.meta.url)) });

const document = new Document("let p = (1, true) in p");
const span = [21, 22];

test.each([
  [7, "question", "expected an object"],
  [{ span: [21] }, "question.span", "invalid length 1"],
  [{ span: [-1, 2] }, "question.span[0]", "expected u32"],
  [{ diagnostic: 0.5 }, "question.diagnostic", "0.5"],
  [{ span, of: "other" }, "question.of", "expected `synthesis` or `analysis`"],
  [{ span, query: "Int" }, "question.query", 'string "Int"'],
  [{ span, query: { all: 1 } }, "question.query.all", "expected a boolean"],
  [{ span, query: { within: [{ parts: [0] }] } }, "question.query.within[0].parts[0]", "expected a string"],
])("the question %j is refused with its cause", (question, place, cause) => {
  const refusal = expect.objectContaining({ name: "WhytypeError", message: expect.stringContaining(cause) });
  expect(() => document.slice(question)).toThrow(`\`${place}\``);
  expect(() => document.slice(question)).toThrow(refusal);
});

test("a span may be a typed array, and a field may be null, undefined or unknown", () => {
  const query = { text: null, parts: ["1"], all: undefined, colour: "red" };
  expect(document.slice({ span: Uint32Array.from(span), query }).query).toBe("(?, Bool)");
});

test.each([
  ["(sin(1.), cos(1.), tan(1.))", "(0.8414709848078965, 0.5403023058681398, 1.5574077246549023)"],
  ["(asin(1.), acos(1.), atan(1.))", "(1.5707963267948966, 0., 0.7853981633974483)"],
  ["(exp(2.), log(2.), log10(1000.), log(0.))", "(7.38905609893065, 0.6931471805599453, 3., neg_infinity)"],
  ["(2. **. 10., 1. **. nan, -1. **. infinity, -1. **. nan)", "(1024., 1., 1., nan)"],
])("%s is %s", (program, value) => {
  const run = new Run(program);
  run.step(1_000);
  expect(run.outcome(200).value).toBe(value);
  run.free();
});

test("long work yields when its time is up, and goes on to the same answer", () => {
  const loop = "let go = fun (n : Int, x) -> if n == 0 then x + 1 else go(n - 1, x) in ";
  const run = new Run(`${loop}go(2000, true)`);
  expect([run.step(1e6, 0), run.steps()]).toEqual(["steps", 4096]);
  expect([run.step(5000), run.steps()]).toEqual(["steps", 9096]);
  expect(run.step(1e6)).toBe("finished");

  const [{ id }] = run.outcome(0).casts;
  const atOnce = [run.history(id), run.shrink(id)];
  expect([run.prepareHistory(id, undefined, 0), run.prepareShrink(id, 0)]).toEqual([false, false]);
  while (!run.prepareHistory(id, undefined, 0) || !run.prepareShrink(id, 0));
  expect([run.history(id), run.shrink(id)]).toEqual(atOnce);
  run.free();

  const search = new Search(`${loop}fun b -> go(2000, !b)`);
  expect(search.step(1e7, 0).finished).toBe(false);
  expect(search.step(1e7).finished).toBe(true);
  search.free();
});
