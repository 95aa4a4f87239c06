// Gathers what the page draws for a cast. Runs in the worker.

import type { PackedSlice, Run } from "../../wasm/whytype";
import { isRefusal } from "../checker/answer";
import type { Cast, CastSide, InsertedCast } from "../generated/run";
import { type Reading, readingQuery } from "../view";
import type { CastAsk } from "./selection";

/** Past this many casts, their marks in the source go without types, each of which costs a slice. */
const MAX_TYPED_MARKS = 400;

export interface Explained {
  cast: Cast;
  /** The question that was answered. */
  ask: CastAsk;
  slices: Record<CastSide, PackedSlice>;
}

/** For each side, the paths of the aliases whose definitions are shown. */
export type Unfolded = Partial<Record<CastSide, string[]>>;

export interface Mark extends InsertedCast {
  types?: Record<CastSide, string>;
}

export function explain(
  run: Run,
  id: number,
  ask: CastAsk,
  unfolded: Unfolded = {},
  reading: Reading = {},
): Explained {
  const slice = (side: CastSide) =>
    run.castSlice(id, side, {
      parts: side === ask.side ? ask.parts : undefined,
      unfolded: unfolded[side],
      ...readingQuery(reading, side),
    });
  try {
    return { cast: run.cast(id), ask, slices: { from: slice("from"), to: slice("to") } };
  } catch (error) {
    // An old link may name a part that the type does not have.
    if (!isRefusal(error) || !ask.parts) throw error;
    return explain(run, id, { side: ask.side }, unfolded, reading);
  }
}

export function marks(run: Run): Mark[] {
  const inserted = run.inserted();
  if (inserted.length > MAX_TYPED_MARKS) return inserted;
  return inserted.map((mark) => {
    const { from, to } = run.cast(mark.id);
    return { ...mark, types: { from: from.type, to: to.type } };
  });
}

/** A witness's program is known to fail this cast, but it may never end. */
export function runUntilFailure(run: Run, id: number) {
  const hasFailed = () => run.outcome(0).casts.some((cast) => cast.id === id);
  for (let steps = 1000; steps < 2 ** 30; steps *= 2) {
    if (run.step(steps) !== "steps" || hasFailed()) return;
  }
}
