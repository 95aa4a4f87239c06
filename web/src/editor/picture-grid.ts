// Lays the program out on a grid for a picture, with its folds closed as they are in the editor.

import type { EditorState } from "@codemirror/state";
import { highlightTree } from "@lezer/highlight";
import { Inlay } from "./elements";
import { folds } from "./folds";
import { colours, hazel } from "./language";
import type { LitMark } from "./lit-marks";

/** Text of one look in one row. */
export interface Run {
  text: string;
  row: number;
  column: number;
  width: number;
  /** Where it is in the program. */
  from: number;
  to: number;
  /** The classes of its light, and of its syntax. */
  light: string;
  syntax: string;
}

const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;
/** XML cannot hold most of these. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/gu;

/** How many columns a text takes. */
export const widthOf = (text: string) => [...text.replace(/\p{M}/gu, "").replace(WIDE, "  ")].length;

export const printable = (text: string) => text.replaceAll("\t", "    ").replace(UNPRINTABLE, "\ufffd");

export function layOut(state: EditorState, marks: LitMark[]): Run[] {
  const text = state.doc.toString();
  const lights = new Array<string>(text.length).fill("");
  for (const { from, to, classes } of marks) lights.fill(classes, from, to);
  const syntaxes = new Array<string>(text.length).fill("");
  highlightTree(hazel.language.parser.parse(text), colours, (from, to, name) =>
    syntaxes.fill(name, from, to),
  );
  const gaps = new Map<number, { to: number; text: string }>();
  state.field(folds).between(0, text.length, (from, to, { spec: { widget } }) => {
    if (widget instanceof Inlay && to > (gaps.get(from)?.to ?? from))
      gaps.set(from, { to, text: widget.text });
  });

  const runs: Run[] = [];
  let [row, column, from] = [0, 0, 0];
  while (from < text.length) {
    const gap = gaps.get(from);
    if (!gap && text[from] === "\n") {
      [row, column, from] = [row + 1, 0, from + 1];
      continue;
    }
    const [light = "", syntax = ""] = gap ? ["gap"] : [lights[from], syntaxes[from]];
    const goesOn = (at: number) =>
      lights[at] === light && syntaxes[at] === syntax && text[at] !== "\n" && !gaps.has(at);
    let to = gap?.to ?? from + 1;
    while (!gap && goesOn(to)) to++;
    const shown = printable(gap?.text ?? text.slice(from, to));
    const width = widthOf(shown);
    runs.push({ text: shown, row, column, width, from, to, light, syntax });
    [column, from] = [column + width, to];
  }
  return runs;
}
