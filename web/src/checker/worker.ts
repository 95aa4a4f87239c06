// The worker that checks the program and answers questions about it.

import { Document, decode } from "../../wasm/whytype";
import type { Span } from "../generated/api";
import type { View } from "../view";
import { answer, slicedProgram } from "./answer";
import { serve } from "./serve";

let current: Document | undefined;
/** Why there is no document. */
let refusal: unknown;

function opened(): Document {
  if (!current) throw refusal;
  return current;
}

const methods = {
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
  answer: (view: View) => answer(opened(), view),
  slicedProgram: (view: View) => slicedProgram(opened(), view),
  focus: (span: Span) => opened().focus(span),
  completions: (offset: number) => opened().completions(offset),
  decode,
};

export type CheckerApi = typeof methods;

serve(methods);
