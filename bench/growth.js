// How time and memory grow with the size of a program, and with the number of edits.

import { atMost, fastest, instantiate, inTurns, versus } from "./measure.js";
import { mixed, shapes } from "./programs.js";

/** The time is an average over `edits` in a row. */
async function cost(text, edits = 1) {
  const { edit, megabytes } = await instantiate();
  const idle = megabytes();
  edit(text);
  const inARow = () => Array.from({ length: edits }, () => edit(text).slice.type);
  return { memory: megabytes() - idle, measure: () => fastest(inARow) / edits };
}

export async function* growth() {
  for (const [name, generate] of Object.entries(shapes)) {
    // A short run escapes disturbance more often than a long one, so both sides are made as long.
    const [small, large] = [await cost(generate(1_000), 10), await cost(generate(10_000))];
    [small.time, large.time] = inTurns(small.measure, large.measure);
    for (const [what, unit] of Object.entries({ time: "ms", memory: "MB" })) {
      const measure = `10,000 lines against 1,000, ${what}: ${name}`;
      yield {
        measure,
        figures: versus(large[what], small[what], unit),
        ...atMost(12, large[what] / small[what]),
      };
    }
  }
}

export async function* memory() {
  const { edit, megabytes } = await instantiate();
  const text = mixed(10_000);
  const [settling, edits] = [100, Number(process.env.BENCH_EDITS ?? 10_000)];
  let settled;
  for (let count = 1; count <= edits; count++) {
    // Each edit breaks the program in another place.
    const offset = (count * 7_919) % text.length;
    edit(`${text.slice(0, offset)}x${text.slice(offset)}`);
    if (count === settling) settled = megabytes();
  }
  yield {
    measure: "Memory at 10,000 lines",
    figures: "with the 8 MB stack",
    ...atMost(40, megabytes(), " MB"),
  };
  const measure = `Memory after ${edits.toLocaleString("en")} edits against ${settling}`;
  yield { measure, figures: versus(megabytes(), settled, "MB"), ...atMost(1.1, megabytes() / settled) };
}
