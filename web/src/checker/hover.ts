// What the editor says of the term under the pointer. Runs in the worker.

import type { Document } from "../../wasm/whytype";

export interface Hovered {
  /** What it is, such as "The variable `hd`". */
  term: string;
  type: string;
}

export function hover(document: Document, offset: number): Hovered {
  const { span, description } = document.focus([offset, offset + 1]);
  const term = description.replace(/^[a-z]/, (first) => first.toUpperCase());
  return { term, type: document.slice({ span }).type };
}
