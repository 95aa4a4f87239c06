// How a run stands, in words.

import type { Outcome, TestOutcome, Verdict } from "../generated/run";
import { count } from "../words";
import type { Evaluation } from "./runner";

const MAX_SPOKEN = 120;
const VERDICT_WORDS: Record<Verdict, string> = { pass: "passed", fail: "failed", indeterminate: "undecided" };

function tally(tests: TestOutcome[]): string[] {
  return Object.entries(VERDICT_WORDS).flatMap(([verdict, word]) => {
    const amount = tests.filter((test) => test.verdict === verdict).length;
    return amount > 0 ? [`${count(amount, "test")} ${word}`] : [];
  });
}

function findings({ status, casts, tests }: Outcome): string[] {
  const failures = casts.filter(({ failed }) => failed).length;
  return [
    ...(failures > 0 ? [`${count(failures, "cast")} failed`] : []),
    ...(status === "indeterminate" ? ["ran as far as it could"] : []),
    ...tally(tests),
  ];
}

/** What a screen reader says when a run ends or pauses. */
export function spoken(evaluation: Evaluation): string {
  const { value = "", casts = [] } = evaluation.outcome ?? {};
  const failure = casts.find(({ failed }) => failed)?.message.replaceAll("`", "");
  const shown = value.length > MAX_SPOKEN ? `${value.slice(0, MAX_SPOKEN)}…` : value;
  return `Result: ${[shown, summary(evaluation), failure].filter(Boolean).join(". ")}`;
}

export function summary({ state, steps, outcome, cause }: Evaluation): string {
  const taken = count(steps, "step");
  const standing = {
    running: `running: ${taken}`,
    finished: "",
    stopped: `stopped after ${taken}`,
    "out-of-steps": `paused after ${taken}; it may never end`,
    "out-of-memory": `paused after ${taken}, as it needs more memory`,
    "memory-ceiling": `ended after ${taken}, as it can have no more memory`,
    broken: `could not be run: ${cause}`,
  }[state];
  const found = outcome && state !== "running" ? findings(outcome) : [];
  return [standing, ...found].filter(Boolean).join(" · ");
}
