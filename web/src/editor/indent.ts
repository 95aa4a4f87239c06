// Indents a line by the tokens before it.

import type { StringStream } from "@codemirror/language";

/** A form that still waits for its last token. */
interface Open {
  closer: string;
  /** That of the line on which it opened or, in a `case`, of its latest arm. */
  inner: number;
  /** That of the line on which it opened. */
  indent: number;
  outer?: Open;
}

/** What the tokens so far mean for indentation. It is never changed, so the editor can keep it cheaply. */
export interface Layout {
  open?: Open;
  /** The indentation of a line that would start here, unless it starts with a closer or an arm. */
  next: number;
}

export const START: Layout = { next: 0 };

const CLOSER_OF = new Map([
  ["let", "in"],
  ["type", "in"],
  ["case", "end"],
  ["test", "end"],
  ["if", "else"],
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);
const CLOSERS = new Set(CLOSER_OF.values());
const OPENS_BLOCK = new Set(["then", "else", "test", "->", "=>", "=", "(", "[", "{"]);

/** What moves its line as soon as it is typed. `in` waits for its space, as many names start with those letters. */
export const REINDENTS = /^\s*(?:in |end|else|\| |[)\]}])$/;
const LEADING = /^(?:(?:in|end|else)(?![\p{XID_Continue}'])|[)\]}]|\|(?![|>]))/u;

/** The innermost form that `closer` ends. Those inside it were left unfinished. */
function closedBy(closer: string, open: Open | undefined): Open | undefined {
  while (open && open.closer !== closer) open = open.outer;
  return open;
}

/** Takes in the token that `stream` has just read. */
export function afterToken({ open }: Layout, stream: StringStream): Layout {
  const token = stream.current();
  const indent = stream.indentation();
  const next = indent + (OPENS_BLOCK.has(token) ? stream.indentUnit : 0);
  const closer = CLOSER_OF.get(token);
  if (closer) return { open: { closer, indent, inner: indent, outer: open }, next };

  const closed = CLOSERS.has(token) ? closedBy(token, open) : undefined;
  if (closed) return { open: closed.outer, next: token === "else" ? next : closed.indent };

  const arms = token === "|" && stream.column() === indent ? closedBy("end", open) : undefined;
  return { open: arms ? { ...arms, inner: indent } : open, next };
}

/** The indentation for a line that reads `text`. */
export function indentOf({ open, next }: Layout, text: string): number {
  const [first] = LEADING.exec(text) ?? [];
  if (first === undefined) return next;
  return (first === "|" ? closedBy("end", open)?.inner : closedBy(first, open)?.indent) ?? next;
}
