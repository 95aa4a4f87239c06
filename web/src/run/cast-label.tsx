// A cast in a line of code, as `⟨from ⇒ to⟩`, with a button for each side and one for both.

import type { VNode } from "preact";
import type { CastSide } from "../generated/run";
import { Button, classes, resting } from "../panels/controls";
import { useStore } from "../state/store";
import { TONES } from "./lighting";

const MAX_TYPE_LENGTH = 24;

interface Props {
  id: number;
  /** Which of its occurrences in the result, if it has several. */
  nth?: number;
  tag: boolean;
  failed?: boolean;
  types?: Record<CastSide, string>;
}

const shortened = (type: string) =>
  type.length > MAX_TYPE_LENGTH ? `${type.slice(0, MAX_TYPE_LENGTH)}…` : type;

export function CastLabel({ id, nth, tag, failed, types }: Props): VNode {
  const { casts, lights } = useStore();
  const part = (text: string, name: string, side?: CastSide) => (
    <Button
      class={side ? TONES[side] : "arrow"}
      aria-label={name}
      title={name}
      onClick={() => casts.pick(id, side, nth)}
      {...resting(
        () => lights.preview(`cast ${id} ${side}`, () => casts.lightingOf(id, side)),
        () => lights.endPreview(),
      )}
    >
      {text}
    </Button>
  );
  const end = (side: CastSide) => types && part(shortened(types[side]), `${side} ${types[side]}`, side);
  return (
    <span class={classes("cast", failed ? "failed" : tag && "tag")} data-cast={id}>
      {end("from")}
      {part(failed ? "⇏" : "⇒", failed ? "Failed cast" : "Cast")}
      {end("to")}
    </span>
  );
}
