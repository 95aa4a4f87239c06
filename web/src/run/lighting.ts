// What a cast lights in the code.

import { layerOf, type Showing } from "../checker/lit";
import type { Lit } from "../generated/api";
import type { Blame, Cast, CastSide, CastStep } from "../generated/run";
import type { Lighting, LitSpans, Tone } from "../spans";
import type { Explained } from "./explain";

export const SIDES = ["from", "to"] as const;
export const TONES: Record<CastSide, Tone> = { from: "has", to: "expected" };

export function headingOf({ failed }: Cast, side: CastSide): string {
  if (side === "from") return failed ? "What arrived" : "Cast from";
  return failed ? "What was needed" : "Cast to";
}

function layer(cast: Cast, side: CastSide, spans: LitSpans) {
  return { tone: TONES[side], label: headingOf(cast, side), spans };
}

function pack(tokens: Lit[]): LitSpans {
  return Uint32Array.from(tokens.flatMap(({ span, role }) => [...span, Number(role === "source")]));
}

/** The sides whose code is lit: that of a picked step, or the one that is asked about, or both. */
export function litSides({ ask, slices }: Explained): readonly CastSide[] {
  const side = SIDES.find((side) => slices[side].picked) ?? ask.side;
  return side ? [side] : SIDES;
}

export function showingOf({ cast, ask, slices }: Explained, side: CastSide): Showing {
  return { clash: cast.failed ? cast.span : undefined, picked: Boolean(ask.parts || slices[side].picked) };
}

export function askedLighting(explained: Explained): Lighting {
  const { cast, slices } = explained;
  return {
    layers: litSides(explained).map((side) =>
      layerOf(TONES[side], headingOf(cast, side), slices[side], showingOf(explained, side)),
    ),
    focus: cast.span,
    focusLabel: "Cast",
  };
}

export function stepLighting({ cast, span }: CastStep): Lighting {
  return {
    layers: SIDES.map((side) => layer(cast, side, pack(cast[side].spans))),
    focus: span,
    focusLabel: "This step",
  };
}

export function blameLighting({ span }: Blame): Lighting {
  return { layers: [], focus: span, focusLabel: "Blamed cast" };
}
