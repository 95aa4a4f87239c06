import type { Completion, Diagnostic, Focus, Query, Report, Side, SideKind, Slice, Span, Step } from "../src/generated/api";
import type { Edit, Fix, Inference, Inferred, LibraryEntry, Mistake } from "../src/generated/api";
import type { Cast, CastSide, History, InsertedCast, Outcome, Pause, Shrunk } from "../src/generated/run";
import type { SearchProgress, Witness } from "../src/generated/witness";

/**
 * About one of the types of the term at `span`, or its `inferred` type, or one side of a `diagnostic`.
 * Conflicts are numbered on from the report's diagnostics.
 */
export type Question = ({ span: Span; of?: Side; inferred?: boolean } | { diagnostic: number; side: number }) & {
  query?: Query;
};

export interface Problem {
  diagnostic: Diagnostic;
  /** One for each side that can be asked about. */
  headings: string[];
  /** What each of those sides is. */
  kinds: SideKind[];
}

export interface PackedStep extends Omit<Step, "spans"> {
  /** As in `PackedSlice`. */
  spans: Uint32Array;
}

export interface PackedSlice extends Omit<Slice, "spans" | "explains" | "steps" | "unknowns"> {
  /** `start, end, isSource` for each lit token, in source order. */
  spans: Uint32Array;
  /** For each lit token, the position in `groups` of what it explains. */
  explains: Uint32Array;
  steps: PackedStep[];
  unknowns: PackedStep[];
}

export interface PackedProgram {
  program: string;
  /** `start, end` of each omitted subterm, in source order. */
  gaps: Uint32Array;
}
