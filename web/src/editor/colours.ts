// Colours the lines that are drawn.

import { RangeSetBuilder } from "@codemirror/state";
import { Decoration, type EditorView } from "@codemirror/view";
import { drawnMarks } from "./drawn-marks";
import { CONSTANTS, KEYWORDS, type Token, tokensOf } from "./tokens";

const mark = (colour: string) => Decoration.mark({ class: `tok-${colour}` });
const KEYWORD = mark("keyword");
const LITERAL = mark("literal");
const MARKS: Partial<Record<Token["kind"], Decoration>> = {
  comment: mark("comment"),
  string: LITERAL,
  number: LITERAL,
  name: mark("name"),
  arrow: mark("arrow"),
};

function markOf({ kind, text }: Token) {
  return KEYWORDS.has(text) ? KEYWORD : CONSTANTS.has(text) ? LITERAL : MARKS[kind];
}

function colour({ visibleRanges, state: { doc } }: EditorView) {
  const marks = new RangeSetBuilder<Decoration>();
  let next = 0;
  for (const { from, to } of visibleRanges) {
    next = Math.max(next, from);
    while (next <= to) {
      const line = doc.lineAt(next);
      for (const token of tokensOf(line)) {
        const mark = markOf(token);
        if (mark) marks.add(token.from, token.to, mark);
      }
      next = line.to + 1;
    }
  }
  return marks.finish();
}

export const colours = drawnMarks(colour);
