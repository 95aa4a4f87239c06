// Turns a view into questions for the library, and gathers what the page draws. Runs in the worker.

import type { Document, PackedSlice, Question } from "../../wasm/whytype";
import type { Diagnostic, Focus, Query } from "../generated/api";
import { type Lighting, sameSpan, type Tone } from "../spans";
import { type Ask, isNarrowed, type PaneId, readingQuery, type View } from "../view";
import { layerOf, type Showing, tintsOf } from "./lit";

/** One type in the inspector, with the code behind it. */
export interface Pane {
  id: PaneId;
  heading: string;
  tone: Tone;
  /** Whether this is a side of the error under the cursor. */
  ofError: boolean;
  /** Whether its derivation is on show. */
  explained: boolean;
  /** The same, unless a step of another derivation is picked. */
  lit: boolean;
  slice: PackedSlice;
  /** The class of each tinted component, by its path. */
  tints: Record<string, string>;
}

export interface Answer {
  focus: Focus;
  diagnostic?: Diagnostic;
  /** The view's question, unless it does not fit these types. */
  ask?: Ask;
  panes: Pane[];
  lighting: Lighting;
  /** Whether all sources would light more than this. */
  moreSources: boolean;
}

interface Subject extends Pick<Pane, "id" | "heading" | "tone" | "ofError"> {
  question: Question;
}

/** Whether the library declined to answer, as opposed to breaking down. */
export function isRefusal(error: unknown): boolean {
  return error instanceof Error && error.name === "WhytypeError";
}

/** The sides of the error under the cursor, then those of the focus's own types that are not among them. */
function subjects(document: Document, view: View, focus: Focus) {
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
  const { diagnostic } = focus;
  const problem = diagnostic === null ? undefined : document.problem(diagnostic);
  if (diagnostic === null || !problem) return { all: own };

  const sides = problem.headings.map((heading, side): Subject => {
    const other =
      side === 0 ? ({ id: "first", tone: "has" } as const) : ({ id: "second", tone: "expected" } as const);
    const { id, tone } = own.find(({ id }) => id === problem.kinds[side]) ?? other;
    return { id, heading, tone, ofError: true, question: { diagnostic, side } };
  });
  const rest = own.filter(({ id }) => !sides.some((side) => side.id === id));
  // Inside a marked term, "Has type" must still mean the focus's type and not that term's.
  const fits = rest.length === own.length || sameSpan(problem.diagnostic.span, focus.span);
  return { all: fits ? [...sides, ...rest] : own, diagnostic: problem.diagnostic };
}

function queryOf(view: View, pane: PaneId): Query {
  const { text, parts, within, alternative } = view.ask?.pane === pane ? view.ask : ({} as Partial<Ask>);
  return { text, parts, within, alternative, unfolded: view.unfolded?.[pane], all: view.all };
}

function gather(document: Document, view: View) {
  const focus = document.focus(view.pin ?? view.selection);
  const { all, diagnostic } = subjects(document, view, focus);
  const ask = all.some(({ id }) => id === view.ask?.pane) ? view.ask : undefined;
  const onError = all.some(({ ofError }) => ofError);

  const sliced = all.map(({ question: subject, ...pane }) => {
    const explained = ask ? ask.pane === pane.id : pane.ofError === onError;
    const question = {
      ...subject,
      query: { ...queryOf(view, pane.id), ...(explained && readingQuery(view, pane.id)) },
    };
    return { ...pane, explained, question, slice: document.slice(question) };
  });
  const stepped = sliced.find(({ slice }) => slice.picked);
  const panes = sliced.map((pane) => ({ ...pane, lit: stepped ? pane === stepped : pane.explained }));
  const questions = panes.filter(({ lit }) => lit).map(({ question }) => question);
  return { focus, diagnostic, ask, panes, questions };
}

/** Like `gather`, but gives up a question that an edit or an old link has made meaningless. */
function gatherLeniently(document: Document, view: View) {
  try {
    return gather(document, view);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return gather(document, { ...view, ask: undefined, unfolded: undefined });
  }
}

export function answer(document: Document, view: View): Answer {
  const { focus, diagnostic, ask, questions, panes: all } = gatherLeniently(document, view);
  const hidden = all
    .flatMap(({ lit, slice }) => (lit ? slice.assumptions : []))
    .filter(({ span }) => view.hidden?.includes(span[0]))
    .map(({ definition }) => definition);
  const showing = ({ ofError, slice }: Pick<Pane, "ofError" | "slice">): Showing => ({
    clash: ofError ? diagnostic?.span : undefined,
    asked: ask !== undefined,
    picked: isNarrowed(ask) || slice.picked !== null,
    hidden,
  });
  const panes = all.map(({ question: _, ...pane }) => ({
    ...pane,
    tints: tintsOf(pane.slice, showing(pane)),
  }));
  const lit = panes.filter((pane) => pane.lit);
  const lighting = {
    layers: lit.map((pane) => layerOf(pane.tone, pane.heading, pane.slice, showing(pane))),
    focus: focus.span,
    gaps: view.mode === "fold" ? document.slicedProgram(questions).gaps : undefined,
  };
  const moreSources = lit.some(({ slice }) => slice.more || slice.alternative > 0);
  return { focus, diagnostic, ask, panes, lighting, moreSources };
}

/** The slices that are lit in a view, joined and written as a program. */
export function slicedProgram(document: Document, view: View): string {
  return document.slicedProgram(gatherLeniently(document, view).questions).program;
}
