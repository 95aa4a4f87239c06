// Shows the partner of the bracket at the cursor, and moves between the two.

import { EditorSelection, type EditorState, type Text } from "@codemirror/state";
import { type Command, Decoration, EditorView, type KeyBinding } from "@codemirror/view";
import { type Token, tokenAround, tokensOf } from "./tokens";

const PAIRS = ["()", "[]"];
const SEARCHED_CHARACTERS = 10_000;
const MATCHING = Decoration.mark({ class: "cm-matchingBracket" });

const opens = ({ text }: Token) => "([".includes(text);

function partnerOf(doc: Text, bracket: Token): Token | undefined {
  const step = opens(bracket) ? 1 : -1;
  let depth = 0;
  let at = bracket.from;
  while (at >= 0 && at <= doc.length && Math.abs(at - bracket.from) < SEARCHED_CHARACTERS) {
    const line = doc.lineAt(at);
    const ahead = tokensOf(line).filter(({ kind, from }) => kind === "bracket" && (from - at) * step >= 0);
    for (const other of step > 0 ? ahead : ahead.reverse()) {
      depth += opens(other) ? 1 : -1;
      if (depth !== 0) continue;
      const pair = step > 0 ? bracket.text + other.text : other.text + bracket.text;
      return PAIRS.includes(pair) ? other : undefined;
    }
    at = step > 0 ? line.to + 1 : line.from - 1;
  }
  return undefined;
}

/** The bracket beside the cursor and its partner. One that the cursor is outside of comes first. */
function pairAtCursor({ doc, selection: { main } }: EditorState): [Token, Token] | undefined {
  const [before, after] = [main.head - 1, main.head]
    .map((at) => tokenAround(doc, at))
    .map((token) => (token?.kind === "bracket" ? token : undefined));
  const bracket = before && !opens(before) ? before : after && opens(after) ? after : (before ?? after);
  const partner = bracket && partnerOf(doc, bracket);
  return partner && [bracket, partner];
}

export const matchingBrackets = EditorView.decorations.compute(["doc", "selection"], (state) => {
  const pair = (state.selection.main.empty && pairAtCursor(state)) || [];
  return Decoration.set(
    pair.map(({ from, to }) => MATCHING.range(from, to)),
    true,
  );
});

function moveCursor(view: EditorView, head: number, extend: boolean) {
  const selection = EditorSelection.single(extend ? view.state.selection.main.anchor : head, head);
  view.dispatch({ selection, scrollIntoView: true, userEvent: "select" });
  return true;
}

const goToPartner: Command = (view) => {
  const pair = pairAtCursor(view.state);
  if (!pair) return false;
  const [bracket, partner] = pair;
  return moveCursor(view, bracket.from === view.state.selection.main.head ? partner.to : partner.from, false);
};

/** Moves over a word, a string or a whole pair of brackets. */
function skip(forward: boolean, extend: boolean): Command {
  return (view) => {
    const { doc, selection } = view.state;
    const { head } = selection.main;
    const stop = view.moveByGroup(selection.main, forward).head;
    const passed = doc.sliceString(Math.min(head, stop), Math.max(head, stop));
    const first = forward ? stop - passed.trimStart().length : stop + passed.trimEnd().length - 1;
    const token = tokenAround(doc, first);
    if (!token) return moveCursor(view, stop, extend);
    const last = (token.kind === "bracket" && opens(token) === forward && partnerOf(doc, token)) || token;
    return moveCursor(view, forward ? last.to : last.from, extend);
  };
}

export const bracketKeys: KeyBinding[] = [
  { key: "Alt-ArrowLeft", mac: "Ctrl-ArrowLeft", run: skip(false, false), shift: skip(false, true) },
  { key: "Alt-ArrowRight", mac: "Ctrl-ArrowRight", run: skip(true, false), shift: skip(true, true) },
  { key: "Shift-Mod-\\", run: goToPartner },
];
