// The checker's and the lessons' words. They only ever become text, so a user's text is never markup.

import type { ComponentChildren, VNode } from "preact";
import { splitAtCode } from "../words";

/** A message in which text between backticks is code. With `rich`, a new word may be `**bold**`. */
export function Prose({ text, rich = false }: { text: string; rich?: boolean }): VNode {
  const words = (piece: string): ComponentChildren =>
    rich ? piece.split("**").map((run, at) => (at % 2 ? <b key={at}>{run}</b> : run)) : piece;
  return <>{splitAtCode(text).map((piece, at) => (at % 2 ? <code key={at}>{piece}</code> : words(piece)))}</>;
}
