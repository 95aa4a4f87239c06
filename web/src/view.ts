// What the user is looking at, apart from the text. Links, drafts and lessons all hold one of these.

import type { Query, Span, TypeToken } from "./generated/api";

export const MODES = ["highlight", "dim", "fold"] as const;
export type Mode = (typeof MODES)[number];

/** The types on show: the focus's own two, the sides of a problem that are neither, and the inferred one. */
export const PANES = ["has", "expected", "first", "second", "uses"] as const;
export type PaneId = (typeof PANES)[number];

/** One slice of a type. Without `parts` it is for the whole type or, in an error, for what clashes. */
export interface Choice {
  parts?: string[];
  alternative?: number;
}

/** A question about one of the types, which then is the only one lit. */
export interface Ask extends Choice {
  pane: PaneId;
  /** The query written as a type, in place of `parts`. */
  text?: string;
  /** The slices that were on show before this one narrowed them, widest first. */
  within?: Choice[];
}

/** The derivations on show: those of the panes, or of the two sides of the selected cast. */
export const TREES = [...PANES, "from", "to"] as const;
export type TreeId = (typeof TREES)[number];

/** A step of a derivation, which then is all that is lit. */
export interface StepChoice {
  tree: TreeId;
  id: string;
  /** The components of the step's own type that are asked about. */
  parts?: string[];
}

/** How the derivations are read. */
export interface Reading {
  step?: StepChoice;
  /** The ids of the summaries that are unfolded in each. */
  expanded?: Partial<Record<TreeId, string[]>>;
  /** Whether each step shows its typing rule. */
  rules?: true;
}

export interface View extends Reading {
  selection: Span;
  mode: Mode;
  /** Whether to light all sources and not just a minimal slice. */
  all: boolean;
  /** Stands in for the selection while a slice is pinned. */
  pin?: Span;
  ask?: Ask;
  /** The paths of the aliases that are unfolded in each type. */
  unfolded?: Partial<Record<PaneId, string[]>>;
  /** Where the names of the hidden definitions start. */
  hidden?: number[];
  /** The selected cast, in a notation of the result panel's own. */
  cast?: string;
  /** Which of the problems at the selection is meant, by its number. */
  problem?: number;
  noArrows?: true;
  /** Whether the inferred annotations are drawn faintly in the code. */
  annotated?: true;
}

export const START: View = { selection: [0, 0], mode: "highlight", all: false };

/** Forgets what was asked about the previous focus. */
export const NO_QUESTION = {
  ask: undefined,
  unfolded: undefined,
  hidden: undefined,
  problem: undefined,
  step: undefined,
  expanded: undefined,
} as const;

export function readingQuery({ step, expanded, rules }: Reading, tree: TreeId): Query {
  const picked = step?.tree === tree ? step : undefined;
  return { step: picked?.id, stepParts: picked?.parts, expanded: expanded?.[tree], rules };
}

/** A list with an item taken out or, if it was not there, put in. */
export function toggled<T>(list: T[], item: T): T[] {
  return list.includes(item) ? list.filter((other) => other !== item) : [...list, item];
}

export function isBelow(path: string, ancestor: string): boolean {
  return path !== ancestor && (ancestor === "" || path.startsWith(`${ancestor}.`));
}

/** Whether a question is about only a part of its type. */
export function isNarrowed(ask: Ask | undefined): boolean {
  return ask?.parts !== undefined || ask?.text !== undefined;
}

function askedPaths(tokens: TypeToken[]): string[] {
  return [...new Set(tokens.flatMap(({ path, asked }) => (asked && path !== null ? [path] : [])))];
}

/** The components that were picked, as opposed to the constructors above them. */
function picked(ask: Ask | undefined, tokens: TypeToken[]): string[] {
  return ask?.text === undefined ? (ask?.parts ?? []) : innermostAsked(tokens);
}

export function innermostAsked(tokens: TypeToken[]): string[] {
  const asked = askedPaths(tokens);
  return asked.filter((path) => !asked.some((other) => isBelow(other, path)));
}

/** The question about the component at `path` of a type on show: alone, or toggled among those picked. */
export function askAbout(
  current: Ask | undefined,
  { pane, tokens }: { pane: PaneId; tokens: TypeToken[] },
  path: string,
  combine: boolean,
): Ask {
  const shown = current?.pane === pane ? current : undefined;
  const before = combine ? picked(shown, tokens) : [];
  const parts = toggled(before, path);
  if (parts.length === 0) return { pane };
  if (!shown) return { pane, parts };

  // The new slice must lie inside each earlier one whose query covers it, so that it never hops.
  const asked = askedPaths(tokens);
  const earlier = [
    ...(shown.within ?? []),
    { parts: shown.text === undefined ? shown.parts : asked, alternative: shown.alternative },
  ];
  const within = earlier.filter((wider) => {
    if (!wider.parts) return Boolean(wider.alternative);
    return parts.every((part) => wider.parts?.some((other) => other === part || isBelow(other, part)));
  });
  return within.length > 0 ? { pane, parts, within } : { pane, parts };
}
