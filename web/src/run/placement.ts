// Carries positions from a witness's program back to the user's text, from which some edits made it.

import type { TextEdit } from "../generated/witness";
import { type Lighting, type LitSpans, tokensIn } from "../spans";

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
  const placeTokens = (spans: LitSpans) =>
    Uint32Array.from(
      [...tokensIn(spans)].flatMap(({ from, to, source }) => place(from, to)?.concat(Number(source)) ?? []),
    );
  return {
    layers: layers.map((layer) => ({ ...layer, spans: placeTokens(layer.spans) })),
    focus: focus && place(...focus),
    focusLabel,
  };
}
