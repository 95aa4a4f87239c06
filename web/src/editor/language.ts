// Colours and indentation. These look at single tokens and lines; parsing is the library's job.

import {
  type IndentContext,
  indentService,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import { tagHighlighter, tags } from "@lezer/highlight";

export const KEYWORDS = new Set(
  "let in fun fix typfun type if then else case end test forall poly rec".split(" "),
);
export const CONSTANTS = new Set(["true", "false", "undefined"]);

const STRING = /"(?:[^"\\]|\\.)*"?/;
const COMMENT = /#[^#]*#?/;
const anchored = (pattern: RegExp) => new RegExp(`^${pattern.source}`);

const TOKENS: [RegExp, string][] = [
  [anchored(COMMENT), "comment"],
  [anchored(STRING), "string"],
  [/^\d[\d_]*(?:\.\d*)?(?:[eE][+-]?\d+)?/, "number"],
  [/^[A-Z]\w*/, "typeName"],
  [/^[()[\]]/, "bracket"],
  [/^->/, "operator"],
];

function token(stream: StringStream): string | null {
  if (stream.eatSpace()) return null;
  if (stream.match(/^[a-z_][\w']*/)) {
    const word = stream.current();
    return KEYWORDS.has(word) ? "keyword" : CONSTANTS.has(word) ? "atom" : null;
  }
  for (const [pattern, name] of TOKENS) if (stream.match(pattern)) return name;
  stream.next();
  return null;
}

const QUOTED = new RegExp(`${STRING.source}|${COMMENT.source}`, "g");
const OPENS_BLOCK = /(?:^|[^\w'])(?:then|else|test)$|(?:->|=>|[^=<>!$]=|[([])$/;
const DELIMITER = /(?<![\w'])(?:let|type|in|case|test|end|if|else)(?![\w'])|[()[\]]/g;
const PARTNERS: Record<string, string[]> = {
  in: ["let", "type"],
  end: ["case", "test"],
  else: ["if"],
  ")": ["("],
  "]": ["["],
};
/** How far back to look for the partner of a delimiter. */
const SEARCHED_LINES = 300;

/** The code of each line before `position`, nearest first, without blank lines, strings and comments. */
function* linesBefore(context: IndentContext, position: number) {
  // When Enter is pressed, the first half of the line that it breaks comes first.
  let end = context.simulatedBreak === position ? position : context.lineAt(position).from - 1;
  for (let searched = 0; end >= 0 && searched < SEARCHED_LINES; searched++) {
    const { text, from } = context.lineAt(end, -1);
    const code = text.replace(QUOTED, (quoted) => (quoted.startsWith("#") ? "" : '""')).trim();
    if (code) yield { code, indent: context.lineIndent(end, -1) };
    end = from - 1;
  }
}

/** The indentation of the line that opened the form which `closer` belongs to, with `depth` closers seen. */
function openerIndent(context: IndentContext, position: number, closer: string, depth: number) {
  let unmatched = depth;
  for (const { code, indent } of linesBefore(context, position)) {
    for (const word of (code.match(DELIMITER) ?? []).reverse()) {
      if (word === closer) unmatched++;
      else if (PARTNERS[closer]?.includes(word) && --unmatched === 0) return indent;
    }
  }
  return undefined;
}

function indentation(context: IndentContext, position: number): number {
  const [previous] = linesBefore(context, position);
  if (!previous) return 0;
  const start = /^\s*((?:in|end|else)(?![\w'])|[)\]]|\|(?![|>]))/.exec(context.textAfterPos(position))?.[1];
  if (start === "|") {
    // An arm lines up with the one before it.
    for (const { code, indent } of linesBefore(context, position)) {
      if (/^\|(?![|>])/.test(code)) return indent;
      if (/\b(?:case|end)\b/.test(code)) break;
    }
    return previous.indent;
  }
  if (start) return openerIndent(context, position, start, 1) ?? previous.indent;
  if (/(?:^|[^\w'])in$/.test(previous.code))
    return openerIndent(context, position, "in", 0) ?? previous.indent;
  return previous.indent + (OPENS_BLOCK.test(previous.code) ? context.unit : 0);
}

const colours = tagHighlighter([
  { tag: tags.keyword, class: "tok-keyword" },
  { tag: [tags.number, tags.atom, tags.string], class: "tok-literal" },
  { tag: tags.typeName, class: "tok-name" },
  { tag: tags.comment, class: "tok-comment" },
  { tag: tags.operator, class: "tok-arrow" },
]);

export const hazel = [
  // `in` waits for its space, as many names start with those letters.
  StreamLanguage.define({ token, languageData: { indentOnInput: /^\s*(?:in |end|else|\| |[)\]])$/ } }),
  syntaxHighlighting(colours),
  indentService.of(indentation),
];
