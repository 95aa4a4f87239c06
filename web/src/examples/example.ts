import type { Query, Span } from "../generated/api";
import type { About, Help, Task } from "../generated/exercise";
import { type PaneId, START, type View } from "../view.ts";

/** A lesson, an exercise or a gallery entry, as the page gets it. */
export interface Example {
  /** Such as `lesson/narrowing`. It is the short link, too. */
  id: string;
  title: string;
  /** Paragraphs. */
  notes: string[];
  /** One thing to try. */
  task?: string;
  text: string;
  view: View;
  exercise?: Exercise;
}

export interface Exercise {
  task: Task;
  /** Its own words for some steps of help. */
  help?: Partial<Record<Help, string>>;
  /** Whether it is a teacher's, whose words are plain text. */
  fromLink?: boolean;
}

export interface Chapter {
  title: string;
  examples: Example[];
}

/** What an exercise is made of, in a file or a link. */
export interface Setting {
  text: string;
  kind: Task["kind"];
  span?: Span;
  about?: About;
  query?: Pick<Query, "text" | "parts" | "unfolded">;
}

export const KINDS: readonly Task["kind"][] = ["why", "type", "mend"];

/** The pane of the inspector that shows each type. */
const PANE_OF: Record<About, PaneId> = { has: "has", expected: "expected", inferred: "uses" };
export const ABOUTS = Object.keys(PANE_OF) as About[];

export function taskOf({ text, kind, span = [0, 0], about = "has", query = {} }: Setting): Task {
  if (kind === "mend") return { kind, original: text };
  return kind === "why" ? { kind, span, about, query } : { kind, span, about };
}

/** The exercise that asks about what a view shows: its focus, and the type that is picked unless `about` says. */
export function settingOf(kind: Task["kind"], text: string, view: View, about = aboutIn(view)): Setting {
  if (kind === "mend") return { kind, text };
  const pane = PANE_OF[about];
  const ask = view.ask?.pane === pane ? view.ask : undefined;
  const query = { text: ask?.text, parts: ask?.parts, unfolded: view.unfolded?.[pane] };
  return { kind, text, span: view.pin ?? view.selection, about, query: kind === "why" ? query : undefined };
}

export function aboutIn({ ask }: View): About {
  return ABOUTS.find((about) => PANE_OF[about] === ask?.pane) ?? "has";
}

/** The view that shows the answer. */
export function viewFor({ kind, span, about = "has", query = {} }: Setting): View {
  if (kind === "mend" || !span) return START;
  const { text, parts, unfolded } = query;
  const pane = PANE_OF[about];
  return {
    ...START,
    selection: span,
    ask: { pane, text, parts },
    unfolded: unfolded && { [pane]: unfolded },
  };
}
