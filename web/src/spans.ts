// Sets of lit tokens. They can be large, so they cross from the worker as flat arrays.

import type { Span } from "./generated/api";

/** `start, end, isSource` for each token, in source order and never overlapping. */
export type LitSpans = Uint32Array;

export interface LitToken {
  from: number;
  to: number;
  source: boolean;
  /** Its position among the tokens of its set. */
  index: number;
}

const WIDTH = 3;

export function sameSpan(a: Span, b: Span): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

export function tokenCount(spans: LitSpans): number {
  return spans.length / WIDTH;
}

export function tokenAt(spans: LitSpans, index: number): LitToken {
  const at = index * WIDTH;
  return { from: spans[at] ?? 0, to: spans[at + 1] ?? 0, source: spans[at + 2] === 1, index };
}

/** How many tokens end at or before `position`. */
export function countBefore(spans: LitSpans, position: number): number {
  let low = 0;
  let high = tokenCount(spans);
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (tokenAt(spans, middle).to <= position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The tokens that reach into a range. */
export function* tokensIn(spans: LitSpans, from = 0, to = Number.POSITIVE_INFINITY): Generator<LitToken> {
  for (let index = countBefore(spans, from); index < tokenCount(spans); index++) {
    const token = tokenAt(spans, index);
    if (token.from >= to) return;
    yield token;
  }
}

export function union(sets: LitSpans[]): LitSpans {
  const byStart = new Map(sets.flatMap((spans) => [...tokensIn(spans)]).map((token) => [token.from, token]));
  const tokens = [...byStart.values()].sort((a, b) => a.from - b.from);
  return Uint32Array.from(tokens.flatMap(({ from, to, source }) => [from, to, Number(source)]));
}

/** Which of the two colours a type and its code have. */
export type Tone = "has" | "expected";

/** The components of a type that a lit token introduces or carries. */
export interface Explained {
  paths: string[];
  /** The number of the base component, if there is just one among them. */
  tint: number | null;
}

/** The way by which a component reaches the focus. */
export interface Flow {
  tint: number | null;
  /** The source first. */
  stops: Span[];
}

export interface Layer {
  tone: Tone;
  /** What this colour stands for, for the legend and for screen readers. */
  label: string;
  spans: LitSpans;
  /** For each token, the position in `groups` of what it explains. */
  explains?: Uint32Array;
  groups?: Explained[];
  /** Whether each base component has a tint of its own, and what they share is neutral. */
  tinted?: boolean;
  /** Drawn as arrows. */
  flows?: Flow[];
  /** The type that this code explains, piece by piece, for the caption of a picture. */
  type?: { text: string; tint: number | null }[];
}

export function explainedBy({ explains, groups }: Layer, { index }: LitToken): Explained | undefined {
  return groups?.[explains?.[index] ?? -1];
}

/** As many as styles/tints.css has. */
const TINTS = 6;

export function tintClass(tint: number | null | undefined): string {
  return typeof tint === "number" ? `tint-${tint % TINTS}` : "shared";
}

/** Everything that is drawn on the code to explain something. */
export interface Lighting {
  layers: Layer[];
  /** The term to outline. */
  focus?: Span;
  /** What the outline stands for, if not the cursor. */
  focusLabel?: string;
  /** `start, end` of each subterm that the fold view collapses. */
  gaps?: Uint32Array;
}

export function withoutArrows(lighting: Lighting): Lighting {
  return { ...lighting, layers: lighting.layers.map((layer) => ({ ...layer, flows: undefined })) };
}
