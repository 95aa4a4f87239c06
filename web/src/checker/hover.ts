// What the editor says of the term under the pointer. Runs in the worker.

import type { Document } from "../../wasm/whytype";

export interface Hovered {
  /** What it is, such as "The variable `hd`". */
  term: string;
  type: string;
  /** What its uses say that the type would be, where that is more. */
  inferred?: string;
  /** What it does, for a name of the library. */
  description?: string;
}

/** `word` is the one around the offset. */
export function hover(document: Document, offset: number, word: string): Hovered {
  const { span, description } = document.focus([offset, offset + 1]);
  const term = description.replace(/^[a-z]/, (first) => first.toUpperCase());
  const { type } = document.slice({ span });
  // A label or a new name may be spelled like one of the library's, but then has another type.
  const named = document.completions(offset, word).find((name) => name.name === word && name.type === type);
  return {
    term,
    type,
    inferred: document.inferred(span)?.type,
    description: named?.description ?? undefined,
  };
}
