// Timing, and the module under test.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { root } from "../scripts/setup/shell.js";

const SAMPLING_MS = 600;
const FEWEST_RUNS = 12;
const ROUNDS = 4;

/** The clock counts other processes, and CPU time counts the engine's other threads, so take the lesser. */
export function timeOnce(work) {
  const [cpu, start] = [process.cpuUsage(), performance.now()];
  work();
  const elapsed = performance.now() - start;
  const { user, system } = process.cpuUsage(cpu);
  return Math.min(elapsed, (user + system) / 1000 || elapsed);
}

/** Milliseconds for the fastest of many runs, which is the one least disturbed. */
export function fastest(work, runs = FEWEST_RUNS) {
  const times = [];
  const end = performance.now() + SAMPLING_MS;
  while (times.length < runs || performance.now() < end) times.push(timeOnce(work));
  return times.reduce((least, time) => Math.min(least, time));
}

/** The least of each measure over rounds in which they take turns, since a machine's speed drifts. */
export function inTurns(...measures) {
  const rounds = Array.from({ length: ROUNDS }, () => measures.map((measure) => measure()));
  return measures.map((_, at) => Math.min(...rounds.map((round) => round[at])));
}

const compiled = new WebAssembly.Module(
  readFileSync(new URL("../web/wasm/whytype_bg.wasm", import.meta.url)),
);
let instances = 0;

/** An instance with a memory of its own. That never shrinks, so its size is the peak so far. */
export async function instantiate() {
  const { Document, initSync } = await import(`../web/wasm/whytype.js?${instances++}`);
  const { memory } = initSync({ module: compiled });
  return {
    Document,
    megabytes: () => memory.buffer.byteLength / 2 ** 20,
    /** All that follows an edit: the check, its report, and the slice at `offset`. */
    edit(text, offset = text.length) {
      const document = new Document(text);
      const answer = { report: document.report(), slice: document.slice({ span: [offset, offset] }) };
      document.free();
      return answer;
    },
  };
}

/** Has crates/whytype-bench do `job` on `text`. */
export function native(job, text) {
  const command = ["run", "--quiet", "--release", "-p", "whytype-bench", "--", job];
  const [time, result] = execFileSync("cargo", command, { cwd: root, input: text, encoding: "utf8" }).split(
    "\n",
  );
  return { time: Number(time), result };
}

export const figure = (value) => Number(value.toPrecision(value < 100 ? 2 : 3)).toLocaleString("en");

export const versus = (first, second, unit = "ms") =>
  `${figure(first)} ${unit} against ${figure(second)} ${unit}`;

export const atMost = (most, value, unit = "×") => ({
  result: figure(value) + unit,
  target: `at most ${figure(most)}${unit}`,
  met: value <= most,
});

export const timesFaster = (least, value) => ({
  result: `${figure(value)}× faster`,
  target: `${figure(least)}×`,
  met: value >= least,
});
