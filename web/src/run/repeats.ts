// Tells a failed cast that is news from one that only repeats an error of the checker's.

import type { Diagnostic } from "../generated/api";
import type { Cast } from "../generated/run";
import { sameSpan } from "../spans";

/** Whether the problem is one that shows itself as a failed cast. */
export function standsForCast({ code }: Diagnostic): boolean {
  return ["mismatch", "branches", "conflict"].includes(code);
}

export function repeats({ failed, span }: Cast, diagnostic: Diagnostic): boolean {
  return failed && standsForCast(diagnostic) && sameSpan(span, diagnostic.span);
}
