// Just enough of the language to colour and indent it; parsing is the core's job. No token spans lines.

import { LanguageSupport, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { tagHighlighter, tags } from "@lezer/highlight";
import { afterToken, indentOf, type Layout, REINDENTS, START } from "./indent";

const KEYWORDS = new Set("let in fun fix typfun type if then else case end test forall poly rec".split(" "));
const CONSTANTS = new Set(["true", "false", "undefined"]);

export const isReserved = (word: string) => KEYWORDS.has(word) || CONSTANTS.has(word);

/** A name may hold letters of any script. */
export const NAME = /[\p{XID_Start}_][\p{XID_Continue}']*/u;

/** Ordinary names, except before a test's message or the parameters of a type function. */
const KEYWORDS_BEFORE = new Map([
  ["hint", /^\s*"/],
  ["abs", new RegExp(`^\\s+${NAME.source}\\s*(?:,|->)`, "u")],
]);

/** The tokens, by their tags. The first that matches counts, and any other character is a plain token. */
const TOKENS: [tag: string | null, pattern: RegExp][] = [
  ["word", NAME],
  ["comment", /#[^#]*#?/],
  ["string", /"(?:[^"\\]|\\.)*"?/],
  ["labelName", /`[^`]*`?/],
  ["number", /\d[\d_]*(?:\.(?!\.\.)\d*)?(?:[eE][+-]?\d+)?/],
  ["null", /\?\??|¿/],
  ["meta", /\^\^\p{XID_Continue}*/u],
  ["invalid", /⧖/],
  ["typeOperator", /->/],
  [null, /=>|\|[|>]|[=<>!$]=+|./],
];
const TOKEN = new RegExp(TOKENS.map(([, { source }]) => `(${source})`).join("|"), "suy");

function tagOfWord(word: string, stream: StringStream): string | null {
  const following = KEYWORDS_BEFORE.get(word);
  if (KEYWORDS.has(word) || (following && stream.match(following, false))) return "keyword";
  if (CONSTANTS.has(word)) return "atom";
  return /^\p{Uppercase}/u.test(word) ? "typeName" : null;
}

function readToken(stream: StringStream): string | null {
  TOKEN.lastIndex = stream.pos;
  const match: string[] = TOKEN.exec(stream.string) ?? [];
  const token = match[0] ?? "";
  stream.pos += token.length;
  const tag = TOKENS[match.indexOf(token, 1) - 1]?.[0] ?? null;
  return tag === "word" ? tagOfWord(token, stream) : tag;
}

const language = StreamLanguage.define<{ layout: Layout }>({
  name: "hazel",
  startState: () => ({ layout: START }),
  token(stream, state) {
    if (stream.eatSpace()) return null;
    const tag = readToken(stream);
    if (tag !== "comment") state.layout = afterToken(state.layout, stream);
    return tag;
  },
  indent: ({ layout }, text) => indentOf(layout, text),
  languageData: {
    indentOnInput: REINDENTS,
    closeBrackets: { brackets: ["(", "[", '"', "`"], before: ")]:;,>" },
    wordChars: "'",
  },
});

/** Classes and not styles, so that the style sheet can theme them, and fade them in the Dim view. */
export const colours = tagHighlighter([
  { tag: tags.keyword, class: "tok-keyword" },
  { tag: [tags.string, tags.number, tags.atom], class: "tok-literal" },
  { tag: tags.typeName, class: "tok-name" },
  { tag: tags.labelName, class: "tok-label" },
  { tag: tags.null, class: "tok-hole" },
  { tag: tags.meta, class: "tok-widget" },
  { tag: tags.invalid, class: "tok-invalid" },
  { tag: tags.typeOperator, class: "tok-arrow" },
  { tag: tags.comment, class: "tok-comment" },
]);

export const hazel = new LanguageSupport(language, syntaxHighlighting(colours));
