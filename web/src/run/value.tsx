// A result as a line of code, in which casts, holes and errors can be clicked.

import type { ComponentChild, VNode } from "preact";
import type { Outcome, Piece } from "../generated/run";
import { Button, Chip } from "../panels/controls";
import { visit } from "../state/commands";
import { useStore } from "../state/store";
import { plain } from "../words";
import { CastLabel } from "./cast-label";

export function Value({ outcome }: { outcome: Outcome }): VNode {
  const { playground, runner, casts, layout } = useStore();
  const byId = new Map(outcome.casts.map((cast) => [cast.id, cast]));
  const places = new Map(outcome.casts.map(({ id }): [number | null, number[]] => [id, []]));
  for (const [index, { cast }] of outcome.pieces.entries()) places.get(cast)?.push(index);

  const draw = ({ kind, text, span, message, cast: id }: Piece, index: number): ComponentChild => {
    const cast = id === null ? undefined : byId.get(id);
    if (cast) {
      const all = places.get(id) ?? [];
      const nth = all.length > 1 ? all.indexOf(index) : undefined;
      const shown = cast.failed || !cast.tag || casts.tagsShown.value;
      return shown && <CastLabel {...cast} nth={nth} types={{ from: cast.from.type, to: cast.to.type }} />;
    }
    if (!span) return kind === "text" ? text : <span class={kind}>{text}</span>;
    return (
      <Button
        class={`piece ${kind}`}
        title={plain(message ?? "Go to its code")}
        onClick={() => runner.current && visit(playground, span)}
      >
        {text}
      </Button>
    );
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset does not flow as a line of text
    <div class="value" role="group" aria-label="Value">
      {outcome.pieces.map(draw)}
      {layout.resultOpen.value && runner.expandable && <Chip onClick={() => runner.expand()}>Show more</Chip>}
    </div>
  );
}
