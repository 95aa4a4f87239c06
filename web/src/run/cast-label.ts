// A cast in a line of code, as `⟨from ⇒ to⟩`, with a button for each side and one for both.

import { button, el, onRest } from "../dom";
import type { CastSide } from "../generated/run";
import { TONES } from "./lighting";

const MAX_TYPE_LENGTH = 24;

export interface CastListener {
  pick(id: number, side?: CastSide, nth?: number): void;
  /** Without an id, the pointer or the keyboard has left the cast. */
  preview(id?: number, side?: CastSide): void;
}

export interface Labelled {
  id: number;
  /** Which of its occurrences in the result, if it has several. */
  nth?: number;
  tag: boolean;
  failed?: boolean;
  types?: Record<CastSide, string>;
}

const shortened = (type: string) =>
  type.length > MAX_TYPE_LENGTH ? `${type.slice(0, MAX_TYPE_LENGTH)}…` : type;

/** `key` tells apart the labels of a cast that is drawn more than once. */
export function castLabel(
  { id, nth, tag, failed, types }: Labelled,
  listener: CastListener,
  key = id,
): HTMLElement {
  const part = (text: string, name: string, side?: CastSide) => {
    const element = button(
      {
        class: side ? TONES[side] : "arrow",
        "aria-label": name,
        title: name,
        "data-key": `cast ${key} ${side}`,
      },
      () => listener.pick(id, side, nth),
      text,
    );
    onRest(
      element,
      () => listener.preview(id, side),
      () => listener.preview(),
    );
    return element;
  };
  const end = (side: CastSide) => types && part(shortened(types[side]), `${side} ${types[side]}`, side);
  return el(
    "span",
    { class: `cast${failed ? " failed" : ""}${tag && !failed ? " tag" : ""}`, "data-cast": id },
    end("from"),
    part(failed ? "⇏" : "⇒", failed ? "Failed cast" : "Cast"),
    end("to"),
  );
}
