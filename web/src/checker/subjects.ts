// Decides which types there are to show at the focus. Runs in the worker.

import type { Document, Problem, Question } from "../../wasm/whytype";
import type { Focus, Inferred, Span } from "../generated/api";
import { sameSpan, type Tone } from "../spans";
import type { PaneId, View } from "../view";

export interface Subject {
  id: PaneId;
  heading: string;
  tone: Tone;
  /** Whether this is a side of the problem under the cursor. */
  ofError: boolean;
  question: Question;
}

/** A problem, and its position among the report's diagnostics followed by the conflicts. */
export interface Numbered extends Problem {
  number: number;
}

const known = new WeakMap<Document, Numbered[]>();

/** The first call infers. */
export function conflictsOf(document: Document): Numbered[] {
  let conflicts = known.get(document);
  if (!conflicts) {
    const first = document.report().diagnostics.length;
    conflicts = document.conflicts().map((conflict, at) => ({ ...conflict, number: first + at }));
    known.set(document, conflicts);
  }
  return conflicts;
}

const size = ({ diagnostic: { span } }: Problem) => span[1] - span[0];
const covers = (outer: Span, inner: Span) => outer[0] <= inner[0] && inner[1] <= outer[1];

/** The problem that the view names, as several can share a place, or else the smallest at the focus. */
function problemAt(document: Document, view: View, focus: Focus, inferring: boolean): Numbered | undefined {
  const conflicts = inferring ? conflictsOf(document) : [];
  const numbered = (number: number | null | undefined) => {
    if (typeof number !== "number") return undefined;
    const problem = document.problem(number);
    return problem ? { ...problem, number } : conflicts.find((conflict) => conflict.number === number);
  };
  const named = numbered(view.problem);
  if (named && sameSpan(named.diagnostic.span, view.pin ?? view.selection)) return named;
  const around = conflicts.filter(({ diagnostic }) => covers(diagnostic.span, focus.span));
  return [numbered(focus.diagnostic) ?? [], around].flat().toSorted((a, b) => size(a) - size(b))[0];
}

export interface Subjects {
  all: Subject[];
  problem?: Numbered;
  inferred?: Inferred;
}

/** The sides of the problem under the cursor, then those of the focus's own types that are not among them. */
export function subjects(document: Document, view: View, focus: Focus, inferring: boolean): Subjects {
  const span = view.pin ?? view.selection;
  const own: Subject[] = [
    { id: "has", heading: "Has type", tone: "has", ofError: false, question: { span, of: "synthesis" } },
    {
      id: "expected",
      heading: "Expected type",
      tone: "expected",
      ofError: false,
      question: { span, of: "analysis" },
    },
  ];
  const problem = problemAt(document, view, focus, inferring);
  const sides = problem ? sidesOf(problem, own) : [];
  const rest = own.filter(({ id }) => !sides.some((side) => side.id === id));
  // Inside a marked term, "Has type" must still mean the focus's type and not that term's.
  const atProblem = problem && sameSpan(problem.diagnostic.span, focus.span);
  const fits = atProblem || (rest.length === own.length && problem?.diagnostic.code !== "conflict");
  if (sides.length > 0 && fits) return { all: [...sides, ...rest], problem };

  const inferred = (inferring && document.inferred(span)) || undefined;
  const uses: Subject = {
    id: "uses",
    heading: "From its uses",
    tone: "has",
    ofError: false,
    question: { span, inferred: true },
  };
  return { all: inferred ? [...own, uses] : own, problem, inferred };
}

function sidesOf({ headings, kinds, number }: Numbered, own: Subject[]): Subject[] {
  return headings.map((heading, side) => {
    const other =
      side === 0 ? ({ id: "first", tone: "has" } as const) : ({ id: "second", tone: "expected" } as const);
    const { id, tone } = own.find(({ id }) => id === kinds[side]) ?? other;
    return { id, heading, tone, ofError: true, question: { diagnostic: number, side } };
  });
}
