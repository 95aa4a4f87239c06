// What a cast lights in the code.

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

export function askedLighting({ cast, ask, slices }: Explained): Lighting {
  const sides = ask.side ? [ask.side] : SIDES;
  return {
    layers: sides.map((side) => layer(cast, side, slices[side].spans)),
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
