// A result as a line of code, in which casts, holes and errors can be clicked.

import { button, type Child, el } from "../dom";
import type { Span } from "../generated/api";
import type { Outcome, Piece } from "../generated/run";
import { type CastListener, castLabel } from "./cast-label";

export interface ValueListener extends CastListener {
  visit(span: Span): void;
}

export function drawValue({ pieces, casts }: Outcome, showTags: boolean, listener: ValueListener): Child[] {
  const byId = new Map(casts.map((cast) => [cast.id, cast]));
  const places = new Map(casts.map(({ id }): [number | null, number[]] => [id, []]));
  for (const [index, { cast }] of pieces.entries()) places.get(cast)?.push(index);
  const draw = ({ kind, text, span, message, cast: id }: Piece, index: number): Child => {
    const cast = id === null ? undefined : byId.get(id);
    if (cast) {
      const types = { from: cast.from.type, to: cast.to.type };
      const all = places.get(id) ?? [];
      const nth = all.length > 1 ? all.indexOf(index) : undefined;
      return (cast.failed || !cast.tag || showTags) && castLabel({ ...cast, nth, types }, listener, index);
    }
    if (!span) return kind === "text" ? text : el("span", { class: kind }, text);
    const title = message?.replaceAll("`", "") ?? "Go to its code";
    return button(
      { class: `piece ${kind}`, title, "data-key": `piece ${index}` },
      () => listener.visit(span),
      text,
    );
  };
  return pieces.map(draw);
}
