import type { Span } from "../generated/api";
import { type Lighting, type Tone, tintClass } from "../spans";

/** One step of a flow, between two spans of the text or, once it is placed, two boxes. */
export interface Hop<End = Span> {
  from: End;
  to: End;
  tone: Tone;
  classes: string;
}

const contains = (outer: Span, inner: Span) => outer[0] <= inner[0] && inner[1] <= outer[1];

/** Each step of each flow, once. A term around the last stop needs no arrow, as it is there already. */
export function hopsOf({ layers }: Lighting): Hop[] {
  const hops = new Map<string, Hop>();
  for (const { tone, tinted, flows = [] } of layers) {
    for (const { stops, tint } of flows) {
      let [from] = stops;
      for (const to of stops) {
        if (!from || contains(to, from)) continue;
        const key = `${tone} ${from} ${to}`;
        const classes = tinted ? `${tone} ${tintClass(hops.has(key) ? null : tint)}` : tone;
        if (!contains(from, to)) hops.set(key, { from, to, tone, classes });
        from = to;
      }
    }
  }
  return [...hops.values()];
}
