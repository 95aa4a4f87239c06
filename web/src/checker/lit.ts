// Turns a slice into what the editor draws of it: the lit tokens, their tints, and the arrows.

import type { PackedSlice } from "../../wasm/whytype";
import type { Span } from "../generated/api";
import { type Flow, type Layer, sameSpan, type Tone, tintClass, tokensIn, union } from "../spans";
import { isBelow } from "../view";

export interface Showing {
  /** Where this type meets another that disagrees with it, as in a problem or a failed cast. */
  clash?: Span;
  /** Whether this type alone was asked about. */
  asked?: boolean;
  /** Whether some of its components were picked. */
  picked?: boolean;
  /** The definitions that are to stay dark. */
  hidden?: Span[];
}

/** One base component has nothing to be told from, and a clash keeps its two colours. */
function isTinted({ tokens }: PackedSlice, { clash }: Showing): boolean {
  // All of the type counts, and not only what is asked, so that narrowing changes no colour.
  const paths = new Set(tokens.flatMap(({ path, text }) => (path && text !== "?" ? path : [])));
  const parents = new Set(tokens.map(({ path }) => path?.replace(/\.?\d+$/, "")));
  return !clash && [...paths].filter((path) => !parents.has(path)).length > 1;
}

/** The class that tints each component's button, by its path. */
export function tintsOf(slice: PackedSlice, showing: Showing): Record<string, string> {
  const parts = isTinted(slice, showing) ? slice.parts : [];
  return Object.fromEntries(parts.map(({ path, tint }) => [path, tintClass(tint)]));
}

/** Those of the components that were picked or that clash, and not of the constructors above them. */
function flowsOf({ parts }: PackedSlice, { clash, picked, hidden = [] }: Showing): Flow[] {
  if (!clash && !picked) return [];
  const deepest = parts.filter(({ path }) => !parts.some((other) => isBelow(other.path, path)));
  return deepest.map(({ tint, flow }) => {
    const stops = flow.filter((stop) => !isWithin(stop, hidden));
    const last = stops.at(-1);
    // Two branches end apart, inside the term that joins them. They meet at its first letter.
    const apart = clash && last && !sameSpan(last, clash) && isWithin(last, [clash]);
    return { tint, stops: apart ? [...stops, [clash[0], clash[0] + 1]] : stops };
  });
}

const isWithin = ([from, to]: Span, ranges: Span[]) =>
  ranges.some(([start, end]) => start <= from && to <= end);

function tokensOf({ spans, explains, groups, unknowns }: PackedSlice, { asked, hidden = [] }: Showing) {
  // The slice for a `?` is empty. Asked about alone, it shows where it comes from instead.
  if (asked && spans.length === 0) return { spans: union(unknowns.map((unknown) => unknown.spans)) };
  if (hidden.length === 0) return { spans, explains, groups };
  const shown = [...tokensIn(spans)].filter(({ from, to }) => !isWithin([from, to], hidden));
  return {
    spans: Uint32Array.from(shown.flatMap(({ from, to, source }) => [from, to, Number(source)])),
    explains: Uint32Array.from(shown, ({ index }) => explains[index] ?? 0),
    groups,
  };
}

export function layerOf(tone: Tone, label: string, slice: PackedSlice, showing: Showing): Layer {
  const tints = new Map(slice.parts.map(({ path, tint }) => [path, tint]));
  return {
    tone,
    label,
    ...tokensOf(slice, showing),
    tinted: isTinted(slice, showing),
    flows: flowsOf(slice, showing),
    type: slice.tokens.map(({ text, path }) => ({
      text,
      tint: path === null ? null : (tints.get(path) ?? null),
    })),
  };
}
