// Indents a line by the lines before it.

import { countColumn, EditorState, type Line, type StateCommand, type Text } from "@codemirror/state";
import { QUOTED } from "./tokens";

export const UNIT = 2;
const TAB_SIZE = 4;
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
/** What moves its line as soon as it is typed. `in` waits for its space, as many names start with those letters. */
const REINDENTS = /^\s*(?:in |end|else|\| |[)\]])$/;

/** The text up to `end`. `moved` has the indentation that some lines, by number, are about to get. */
interface Context {
  doc: Text;
  end: number;
  moved?: Map<number, number>;
}

const marginOf = (text: string) => text.length - text.trimStart().length;
const indentOf = ({ text }: Line) => countColumn(text, TAB_SIZE, marginOf(text));

/** The code of each line, nearest first, without blank lines, strings and comments. */
function* linesOf({ doc, end, moved }: Context) {
  for (let searched = 0; end >= 0 && searched < SEARCHED_LINES; searched++) {
    const line = doc.lineAt(end);
    const text = line.text.slice(0, end - line.from);
    const code = text.replace(QUOTED, (quoted) => (quoted.startsWith("#") ? "" : '""')).trim();
    if (code) yield { code, indent: moved?.get(line.number) ?? indentOf(line) };
    end = line.from - 1;
  }
}

/** The indentation of the line that opened the form which `closer` belongs to, with `depth` closers seen. */
function openerIndent(context: Context, closer: string, depth: number) {
  let unmatched = depth;
  for (const { code, indent } of linesOf(context)) {
    for (const word of (code.match(DELIMITER) ?? []).reverse()) {
      if (word === closer) unmatched++;
      else if (PARTNERS[closer]?.includes(word) && --unmatched === 0) return indent;
    }
  }
  return undefined;
}

/** The indentation for a line that reads `text` and comes after the context. */
function indentation(context: Context, text: string): number {
  const [previous] = linesOf(context);
  if (!previous) return 0;
  const start = /^\s*((?:in|end|else)(?![\w'])|[)\]]|\|(?![|>]))/.exec(text)?.[1];
  if (start === "|") {
    // An arm lines up with the one before it.
    for (const { code, indent } of linesOf(context)) {
      if (/^\|(?![|>])/.test(code)) return indent;
      if (/\b(?:case|end)\b/.test(code)) break;
    }
    return previous.indent;
  }
  if (start) return openerIndent(context, start, 1) ?? previous.indent;
  if (/(?:^|[^\w'])in$/.test(previous.code)) return openerIndent(context, "in", 0) ?? previous.indent;
  return previous.indent + (OPENS_BLOCK.test(previous.code) ? UNIT : 0);
}

/** The changes that give each line in a range the indentation that `choose` picks. */
function setIndents(doc: Text, from: number, to: number, choose: (line: Line) => number) {
  const changes = [];
  // A range that ends at the start of a line leaves that line out.
  const last = doc.lineAt(Math.max(from, to - 1)).number;
  for (let number = doc.lineAt(from).number; number <= last; number++) {
    const line = doc.line(number);
    changes.push({ from: line.from, to: line.from + marginOf(line.text), insert: " ".repeat(choose(line)) });
  }
  return changes;
}

/** Picks the indentation of lines that are given to it in order. */
function byContext(doc: Text) {
  const moved = new Map<number, number>();
  return ({ from, number, text }: Line) => {
    const indent = text.trim() ? indentation({ doc, end: from - 1, moved }, text) : 0;
    moved.set(number, indent);
    return indent;
  };
}

function indenting(chooser: (doc: Text) => (line: Line) => number): StateCommand {
  return ({ state, dispatch }) => {
    const { from, to, anchor, head } = state.selection.main;
    const changes = state.changes(setIndents(state.doc, from, to, chooser(state.doc)));
    const selection = { anchor: changes.mapPos(anchor, 1), head: changes.mapPos(head, 1) };
    dispatch(state.update({ changes, selection, userEvent: "input.indent" }));
    return true;
  };
}

export const indentSelection = indenting(byContext);
export const indentMore = indenting(() => (line) => indentOf(line) + UNIT);
export const indentLess = indenting(() => (line) => Math.max(0, indentOf(line) - UNIT));

export const indentOnInput = EditorState.transactionFilter.of((transaction) => {
  if (!transaction.docChanged || !transaction.isUserEvent("input.type")) return transaction;
  const { newDoc, newSelection } = transaction;
  const { head } = newSelection.main;
  if (!REINDENTS.test(newDoc.sliceString(newDoc.lineAt(head).from, head))) return transaction;
  return [transaction, { changes: setIndents(newDoc, head, head, byContext(newDoc)), sequential: true }];
});

function breakLine({ state, dispatch }: Parameters<StateCommand>[0], from: number, to: number) {
  const { doc } = state;
  const line = doc.lineAt(from);
  const rest = doc.sliceString(to, doc.lineAt(to).to);
  // Between a pair of brackets, the closing one gets a line of its own.
  const inPair = from === to && /^(?:\(\)|\[\])$/.test(doc.sliceString(from - 1, from + 1));
  const opening = `\n${" ".repeat(indentation({ doc, end: from }, inPair ? "" : rest))}`;
  const closing = inPair ? `\n${" ".repeat(indentOf(line))}` : "";
  const start = from - line.from <= marginOf(line.text) ? line.from : from;
  dispatch(
    state.update({
      changes: { from: start, to: to + marginOf(rest), insert: opening + closing },
      selection: { anchor: start + opening.length },
      scrollIntoView: true,
      userEvent: "input",
    }),
  );
  return true;
}

export const newLine: StateCommand = (target) => {
  const { from, to } = target.state.selection.main;
  return breakLine(target, from, to);
};

export const newLineBelow: StateCommand = (target) => {
  const { to } = target.state.doc.lineAt(target.state.selection.main.to);
  return breakLine(target, to, to);
};
