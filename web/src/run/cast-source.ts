// A run whose casts can be explained on the code in the editor.

import type { Text } from "@codemirror/state";
import type { Playground } from "../playground";
import { type Lighting, tokenAt, tokenCount } from "../spans";
import type { Evaluator } from "./client";

export interface CastSource {
  evaluator: Evaluator;
  /** The editor's text when the run began. */
  text: Text;
  /** Moves a lighting from the program that ran to `text`, if they differ. */
  place?: (lighting: Lighting) => Lighting;
}

/** Does nothing once the text has been edited, as the positions then mean nothing. */
export function light(
  playground: Playground,
  source: CastSource,
  level: "panel" | "hover",
  lighting: Lighting,
) {
  if (source.text !== playground.text) return;
  const placed = source.place?.(lighting) ?? lighting;
  if (level === "panel") playground.lights.release("hover");
  playground.lights.show(level, placed);
  if (level === "hover") return;
  // One side's code may be far from the cast, and it is what was asked for.
  const [only, other] = placed.layers;
  const alone = only && !other && tokenCount(only.spans) > 0;
  const position = alone ? tokenAt(only.spans, 0).from : placed.focus?.[0];
  if (position !== undefined) playground.reveal(position);
}
