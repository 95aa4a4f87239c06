// What the checker's worker does: it checks the program and answers questions about it.

import { Document, decode, library } from "../../wasm/whytype";
import type { Span } from "../generated/api";
import type { Attempt, Help, Task } from "../generated/exercise";
import type { View } from "../view";
import { answer, slicedProgram } from "./answer";
import { best } from "./completions";
import { hover } from "./hover";
import { conflictsOf } from "./subjects";

let current: Document | undefined;
/** Why there is no document. */
let refusal: unknown;

function opened(): Document {
  if (!current) throw refusal;
  return current;
}

export const checkerMethods = {
  open(text: string) {
    current?.free();
    current = undefined;
    try {
      current = new Document(text);
    } catch (error) {
      refusal = error;
    }
    return opened().report();
  },
  answer: (view: View, inferring: boolean) => answer(opened(), view, inferring),
  slicedProgram: (view: View, inferring: boolean) => slicedProgram(opened(), view, inferring),
  conflicts: () => conflictsOf(opened()).map(({ diagnostic }) => diagnostic),
  fixes: (problem: number) => opened().fixes(problem),
  mistakes: () =>
    opened()
      .mistakes()
      .map(({ diagnostic, related }) => ({ diagnostic, related })),
  annotations: () => opened().annotations(),
  completions: (offset: number, prefix: string) => best(opened().completions(offset, prefix), prefix),
  hover: (offset: number, word: string) => hover(opened(), offset, word),
  prompt: (task: Task) => opened().prompt(task),
  following: (task: Task, picks: Span[]) => opened().following(task, picks),
  mark: (task: Task, attempt: Attempt) => opened().mark(task, attempt),
  help: (task: Task, step: Help) => opened().help(task, step),
  decode,
  library,
};

export type CheckerApi = typeof checkerMethods;
