// The page's end of the conversation with an evaluator.

import { Failure, WorkerClient } from "../checker/client";
import type { EvaluatorApi } from "./evaluator";

export type Evaluator = WorkerClient<EvaluatorApi>;

export function newEvaluator(): Evaluator {
  return new WorkerClient("evaluator");
}

/** Ends the worker, which is the only way to get its memory back. The next call starts another. */
export function discard(evaluator: Evaluator) {
  evaluator.stop(new Failure("refused", "it was stopped"));
}
