// Turns a view into questions for the library, and gathers what the page draws. Runs in the worker.

import type { Document, PackedSlice } from "../../wasm/whytype";
import type { Diagnostic, Focus, Inferred, Query } from "../generated/api";
import type { Lighting } from "../spans";
import { type Ask, isNarrowed, type PaneId, readingQuery, type View } from "../view";
import { layerOf, type Showing, tintsOf } from "./lit";
import { type Subject, subjects } from "./subjects";

/** One type in the inspector, with the code behind it. */
export interface Pane extends Omit<Subject, "question"> {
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
  /** The problem at the focus, and its number. */
  diagnostic?: Diagnostic;
  problem?: number;
  /** What inference adds to the focus's type. */
  inferred?: Inferred;
  /** Whether it took inference to find what is lit, or the problem. */
  inferential: boolean;
  /** The view's question, unless it does not fit these types. */
  ask?: Ask;
  panes: Pane[];
  lighting: Lighting;
  /** Whether all sources would light more than this. Only an answer that infers takes the time to see. */
  moreSources: boolean;
}

/** Whether the library declined to answer, as opposed to breaking down. */
export function isRefusal(error: unknown): boolean {
  return error instanceof Error && error.name === "WhytypeError";
}

function queryOf(view: View, pane: PaneId): Query {
  const { text, parts, within, alternative } = view.ask?.pane === pane ? view.ask : ({} as Partial<Ask>);
  return { text, parts, within, alternative, unfolded: view.unfolded?.[pane], all: view.all };
}

function gather(document: Document, view: View, inferring: boolean) {
  const focus = document.focus(view.pin ?? view.selection);
  const { all, problem, inferred } = subjects(document, view, focus, inferring);
  const ask = all.some(({ id }) => id === view.ask?.pane) ? view.ask : undefined;
  const onError = all.some(({ ofError }) => ofError);

  const sliced = all.map(({ question: subject, ...pane }) => {
    const explained = ask ? ask.pane === pane.id : pane.ofError === onError && pane.id !== "uses";
    const question = {
      ...subject,
      query: { ...queryOf(view, pane.id), ...(explained && readingQuery(view, pane.id)) },
    };
    return { ...pane, explained, question, slice: document.slice(question) };
  });
  const stepped = sliced.find(({ slice }) => slice.picked);
  const panes = sliced.map((pane) => ({ ...pane, lit: stepped ? pane === stepped : pane.explained }));
  const questions = panes.filter(({ lit }) => lit).map(({ question }) => question);
  return { focus, problem, inferred, ask, panes, questions };
}

/** Like `gather`, but gives up a question that an edit or an old link has made meaningless. */
function gatherLeniently(document: Document, view: View, inferring: boolean) {
  try {
    return gather(document, view, inferring);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return gather(document, { ...view, ask: undefined, unfolded: undefined }, inferring);
  }
}

/** Without `inferring` it takes no more than the checker, and knows of no conflict and no inferred type. */
export function answer(document: Document, view: View, inferring = false): Answer {
  const { focus, problem, inferred, ask, questions, panes: all } = gatherLeniently(document, view, inferring);
  const diagnostic = problem?.diagnostic;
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
  const hasMore = ({ lit, question, slice }: (typeof all)[number]) =>
    lit &&
    document.slice({ ...question, query: { ...question.query, all: true } }).spans.length >
      slice.spans.length;
  return {
    focus,
    diagnostic,
    problem: problem?.number,
    inferred,
    inferential: diagnostic?.code === "conflict" || ask?.pane === "uses",
    ask,
    panes,
    lighting,
    moreSources: inferring && all.some(hasMore),
  };
}

/** The slices that are lit in a view, joined and written as a program. */
export function slicedProgram(document: Document, view: View, inferring: boolean): string {
  return document.slicedProgram(gatherLeniently(document, view, inferring).questions).program;
}
