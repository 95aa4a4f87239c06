// The worker that runs programs. It is not the checker's, so no run can delay a highlight.

import { Run, Search } from "../../wasm/whytype";
import type { Reading } from "../view";
import { explain, marks, runUntilFailure, type Unfolded } from "./explain";
import type { CastAsk } from "./selection";

/** Long work stops after this long, so that the page's next call is soon read. */
const TURN_MS = 25;
/** More than fit in a turn. */
const MOST_STEPS = 1_000_000_000;

/** Holds one object of the module at a time, or the reason why it could not be made. */
function slot<Held extends { free(): void }>() {
  let held: Held | undefined;
  let refusal: unknown;
  return {
    get(): Held {
      if (!held) throw refusal;
      return held;
    },
    replace(make: () => Held) {
      held?.free();
      held = undefined;
      try {
        held = make();
      } catch (error) {
        refusal = error;
        throw error;
      }
    },
  };
}

const { get: run, replace: replaceRun } = slot<Run>();
const { get: search, replace: replaceSearch } = slot<Search>();

export const evaluatorMethods = {
  load: (text: string) => replaceRun(() => new Run(text)),
  step: (steps: number) => ({
    pause: run().step(Math.min(steps, MOST_STEPS), TURN_MS),
    steps: run().steps(),
  }),
  allowMoreMemory: () => run().allowMoreMemory(),
  outcome: (room: number) => run().outcome(room),
  marks: () => marks(run()),
  explain: (id: number, ask: CastAsk, unfolded?: Unfolded, reading?: Reading) =>
    explain(run(), id, ask, unfolded, reading),
  /** Gives nothing until it has been called often enough, and likewise `shrink`. */
  history: (id: number, nth?: number) =>
    run().prepareHistory(id, nth, TURN_MS) ? run().history(id, nth) : undefined,
  shrink: (id: number) => (run().prepareShrink(id, TURN_MS) ? run().shrink(id) : undefined),
  beginSearch: (text: string, diagnostic?: number) => replaceSearch(() => new Search(text, diagnostic)),
  search: () => search().step(MOST_STEPS, TURN_MS),
  /** Also runs the witness's program, so that its failed cast can be asked about. */
  witness() {
    const witness = search().witness();
    const { program, cast } = witness;
    if (program !== null && cast) {
      replaceRun(() => new Run(program));
      runUntilFailure(run(), cast.id);
    }
    return witness;
  },
};

export type EvaluatorApi = typeof evaluatorMethods;
