// Carries positions from a witness's program back to the user's text, from which some edits made it.

import type { TextEdit } from "../generated/witness";
import { type Layer, type Lighting, tokensIn } from "../spans";

/** A position in added code goes to where that code was added. */
function placePosition(edits: TextEdit[], position: number): number {
  let growth = 0;
  for (const { span, text } of edits) {
    const [start, end] = span;
    if (position <= start + growth) break;
    if (position < start + growth + text.length) return start;
    growth += text.length - (end - start);
  }
  return position - growth;
}

/** Leaves out whatever lies in the added code. */
export function placeLighting(edits: TextEdit[], { layers, focus, focusLabel }: Lighting): Lighting {
  const place = (from: number, to: number): [number, number] | undefined => {
    const [start, end] = [placePosition(edits, from), placePosition(edits, to)];
    return start < end ? [start, end] : undefined;
  };
  const placeLayer = ({ spans, explains, flows, ...layer }: Layer): Layer => {
    const kept = [...tokensIn(spans)].filter(({ from, to }) => place(from, to));
    return {
      ...layer,
      spans: Uint32Array.from(
        kept.flatMap(({ from, to, source }) => [...(place(from, to) ?? []), Number(source)]),
      ),
      explains: explains && Uint32Array.from(kept, ({ index }) => explains[index] ?? 0),
      flows: flows?.map((flow) => ({
        ...flow,
        stops: flow.stops.map((stop) => place(...stop)).filter((stop) => stop !== undefined),
      })),
    };
  };
  return {
    layers: layers.map(placeLayer),
    focus: focus && place(...focus),
    focusLabel,
  };
}
