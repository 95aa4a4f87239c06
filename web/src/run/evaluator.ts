// The worker that runs programs. It is not the checker's, so no run can delay a highlight.

import { Run } from "../../wasm/whytype";
import { serve } from "../checker/serve";
import { explain, marks } from "./explain";
import type { CastAsk } from "./selection";

let current: Run | undefined;
/** Why there is no run. */
let refusal: unknown;

function run(): Run {
  if (!current) throw refusal;
  return current;
}

const methods = {
  load(text: string) {
    current?.free();
    current = undefined;
    try {
      current = new Run(text);
    } catch (error) {
      refusal = error;
      throw error;
    }
  },
  step: (steps: number) => run().step(steps),
  allowMoreMemory: () => run().allowMoreMemory(),
  outcome: (room: number) => run().outcome(room),
  marks: () => marks(run()),
  explain: (id: number, ask: CastAsk) => explain(run(), id, ask),
  history: (id: number) => run().history(id),
  shrink: (id: number) => run().shrink(id),
};

export type EvaluatorApi = typeof methods;

serve(methods);
