// How lit code looks: a mark for each token, and for the spaces that join neighbours into a band.

import type { Text } from "@codemirror/state";
import { explainedBy, type Layer, type Tone, tintClass, tokensIn } from "../spans";

interface Extent {
  from: number;
  to: number;
}

export interface LitMark extends Extent {
  classes: string;
  /** The path of the component that a source introduces. */
  part?: string;
}

/** A token, with all that the layers say of it. */
interface Lit extends Extent {
  source: boolean;
  tones: Tone[];
  /** Its class, or nothing in a layer without tints. */
  tint: string;
  part?: string;
}

const CLOSERS = new Set(["in", "end"]);
/** A wider space is there to line things up, and is left clear. */
const WIDEST_JOINED = 8;

/** Where two lights meet, a tint stays only if they agree on it. */
const commonTint = (a: string, b: string) => (a === b ? a : tintClass(null));

function litTokens(layers: Layer[], ranges: readonly Extent[]): Lit[] {
  const byStart = new Map<number, Lit>();
  for (const layer of layers) {
    for (const token of ranges.flatMap(({ from, to }) => [...tokensIn(layer.spans, from, to)])) {
      const { from, to, source } = token;
      const explained = explainedBy(layer, token);
      const tint = layer.tinted ? tintClass(explained?.tint) : "";
      const lit = byStart.get(from) ?? { from, to, source, tones: [], tint };
      lit.source ||= source;
      lit.tint = commonTint(lit.tint, tint);
      if (source) lit.part ??= explained?.paths[0];
      if (!lit.tones.includes(layer.tone)) lit.tones.push(layer.tone);
      if (from < to) byStart.set(from, lit);
    }
  }
  return [...byStart.values()].sort((a, b) => a.from - b.from);
}

/** The types that light both tokens, if nothing but a little space is between them. */
function joining(doc: Text, left: Lit | undefined, right: Lit | undefined): Tone[] {
  if (!left || !right || right.from - left.to > WIDEST_JOINED) return [];
  if (/[^ ]/.test(doc.sliceString(left.to, right.from))) return [];
  return left.tones.filter((tone) => right.tones.includes(tone));
}

const classList = (...names: (string | false)[]) => names.filter(Boolean).join(" ");

/** The marks that reach into the ranges, in order. */
export function litMarks(doc: Text, layers: Layer[], ranges: readonly Extent[]): LitMark[] {
  const tokens = litTokens(layers, ranges);
  const joins = tokens.map((token, at) => joining(doc, token, tokens[at + 1]));
  return tokens.flatMap(({ from, to, source, tones, tint, part }, at) => {
    const [before = [], after = []] = [joins[at - 1], joins[at]];
    const quiet = before.length + after.length === 0 && CLOSERS.has(doc.sliceString(from, to));
    const role = source ? "source" : "carrier";
    const token = { from, to, part, classes: classList("slice", role, ...tones, tint, quiet && "quiet") };
    const next = tokens[at + 1];
    if (!next || after.length === 0 || next.from === to) return token;
    return [
      token,
      { from: to, to: next.from, classes: classList("band", ...after, commonTint(tint, next.tint)) },
    ];
  });
}
