// Just enough of the language to colour and indent it; parsing is the library's job.
// No token spans lines, so each line is read by itself.

import type { Line, Text } from "@codemirror/state";

export const KEYWORDS = new Set(
  "let in fun fix typfun type if then else case end test forall poly rec".split(" "),
);
export const CONSTANTS = new Set(["true", "false", "undefined"]);

const STRING = /"(?:[^"\\]|\\.)*"?/;
const COMMENT = /#[^#]*#?/;
export const QUOTED = new RegExp(`${STRING.source}|${COMMENT.source}`, "g");

const PATTERNS = {
  comment: COMMENT,
  string: STRING,
  number: /\d[\d_]*(?:\.\d*)?(?:[eE][+-]?\d+)?/,
  name: /[A-Z]\w*/,
  word: /[a-z_][\w']*/,
  bracket: /[()[\]]/,
  arrow: /->/,
};
type Kind = keyof typeof PATTERNS;
const KINDS = Object.keys(PATTERNS) as Kind[];
const TOKEN = new RegExp(KINDS.map((kind) => `(${PATTERNS[kind].source})`).join("|"), "g");

/** The rest of a longer line is left plain, as it would have to be read again at each key. */
const LONGEST_LINE = 10_000;

export interface Token {
  kind: Kind;
  text: string;
  from: number;
  to: number;
}

/** The tokens of a line, without its operators and punctuation. */
export function tokensOf(line: Line): Token[] {
  return Array.from(line.text.slice(0, LONGEST_LINE).matchAll(TOKEN), (match) => {
    const [text] = match;
    const from = line.from + match.index;
    return { kind: KINDS[match.indexOf(text, 1) - 1] ?? "word", text, from, to: from + text.length };
  });
}

/** The token that holds the character at `position`. */
export function tokenAround(doc: Text, position: number): Token | undefined {
  if (position < 0) return undefined;
  return tokensOf(doc.lineAt(position)).find(({ from, to }) => from <= position && position < to);
}
