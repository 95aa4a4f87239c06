// Turns the editor into a board on which tokens are picked, and rings the code that an answer is faulted for.

import { EditorState, type Extension, Prec, type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap } from "@codemirror/view";
import type { Span } from "../generated/api";

/** A finger is wider than a comma, so a tap this near to a token counts, in pixels. */
const REACH = 14;
const CURRENT_ID = "current-choice";

export interface Board {
  /** Whether the text cannot be edited. */
  locked: boolean;
  /** The tokens of each term that can be picked. */
  choices: Span[][];
  /** Positions in `choices`. */
  picked: ReadonlySet<number>;
  following: Span[];
  culprit?: Span;
}

export const NO_BOARD: Board = { locked: false, choices: [], picked: new Set(), following: [] };
export const setBoard = StateEffect.define<Board>();
const setCurrent = StateEffect.define<number>();

const board = StateField.define<Board>({
  create: () => NO_BOARD,
  update: (value, { effects, docChanged }) =>
    effects.findLast((effect) => effect.is(setBoard))?.value ?? (docChanged ? NO_BOARD : value),
});

/** The choice that the keyboard is on. */
const current = StateField.define<number>({
  create: () => 0,
  update: (value, { effects }) => effects.findLast((effect) => effect.is(setCurrent))?.value ?? value,
});

function decorations(state: EditorState): DecorationSet {
  const { choices, picked, following, culprit } = state.field(board);
  const marks: Range<Decoration>[] = choices.flatMap((tokens, choice) =>
    tokens.map((span, position) => {
      const attributes = {
        class: "choice",
        role: "checkbox",
        "aria-checked": String(picked.has(choice)),
        "data-choice": String(choice),
        ...(position === 0 && choice === state.field(current) && { id: CURRENT_ID }),
      };
      return Decoration.mark({ attributes }).range(...span);
    }),
  );
  marks.push(...following.map((span) => Decoration.mark({ class: "following" }).range(...span)));
  if (culprit && culprit[0] < culprit[1]) marks.push(Decoration.mark({ class: "culprit" }).range(...culprit));
  return Decoration.set(marks, true);
}

function choiceNear({ contentDOM }: EditorView, { clientX: x, clientY: y }: MouseEvent): number | undefined {
  let nearest: { choice?: number; distance: number } = { distance: REACH };
  for (const token of contentDOM.querySelectorAll<HTMLElement>(".choice")) {
    for (const { left, right, top, bottom } of token.getClientRects()) {
      const distance = Math.hypot(Math.max(left - x, x - right, 0), Math.max(top - y, y - bottom, 0));
      if (distance < nearest.distance) nearest = { choice: Number(token.dataset.choice), distance };
    }
  }
  return nearest.choice;
}

/** Whether a click is on a keyword or a bracket that cannot be picked, and so not a near miss of something else. */
function isOnOtherWord(view: EditorView, { target, clientX: x, clientY: y }: MouseEvent): boolean {
  const position = view.posAtCoords({ x, y });
  const word = position === null ? null : view.state.wordAt(position);
  const inside = word && position !== word.from && position !== word.to;
  return Boolean(inside) && !(target as Element).closest(".choice");
}

const startOf = (tokens: Span[] | undefined) => tokens?.[0]?.[0] ?? 0;

/** The choice that is nearest to the current one's column, on the next line in a direction that has any. */
function onNextLine(state: EditorState, direction: 1 | -1): number {
  const places = state.field(board).choices.map((tokens, choice) => {
    const line = state.doc.lineAt(startOf(tokens));
    return { choice, line: line.number * direction, column: startOf(tokens) - line.from };
  });
  const here = places[state.field(current)];
  if (!here) return 0;
  const beyond = places.filter(({ line }) => line > here.line);
  beyond.sort(
    (a, b) => a.line - b.line || Math.abs(a.column - here.column) - Math.abs(b.column - here.column),
  );
  return (beyond[0] ?? here).choice;
}

function keys(toggle: (choice: number) => void): Extension {
  const whilePicking = (key: string, run: (view: EditorView) => void) => ({
    key,
    run(view: EditorView) {
      const isPicking = view.state.field(board).choices.length > 0;
      if (isPicking) run(view);
      return isPicking;
    },
  });
  const move = (key: string, to: (state: EditorState) => number) =>
    whilePicking(key, (view) => {
      const { choices } = view.state.field(board);
      const choice = Math.max(0, Math.min(choices.length - 1, to(view.state)));
      view.dispatch({
        effects: [setCurrent.of(choice), EditorView.scrollIntoView(startOf(choices[choice]))],
      });
    });
  return keymap.of([
    move("ArrowRight", (state) => state.field(current) + 1),
    move("ArrowLeft", (state) => state.field(current) - 1),
    move("ArrowDown", (state) => onNextLine(state, 1)),
    move("ArrowUp", (state) => onNextLine(state, -1)),
    move("Home", () => 0),
    move("End", () => Number.POSITIVE_INFINITY),
    ...["Space", "Enter"].map((key) => whilePicking(key, ({ state }) => toggle(state.field(current)))),
  ]);
}

/** `toggle` is told which choice was clicked, tapped or keyed. */
export function picker(toggle: (choice: number) => void): Extension {
  const attributes = ({ choices }: Board): Record<string, string> =>
    choices.length > 0
      ? { class: "picking", "aria-activedescendant": CURRENT_ID, "aria-describedby": "exercise-how" }
      : {};
  return [
    board,
    current,
    EditorState.readOnly.from(board, ({ locked }) => locked),
    // A text that cannot be edited brings up no keyboard on a phone.
    EditorView.editable.from(board, ({ locked }) => !locked),
    EditorView.contentAttributes.from(board, attributes),
    EditorView.decorations.compute([board, current], decorations),
    Prec.highest(keys(toggle)),
    EditorView.domEventHandlers({
      click(event, view) {
        const choice = isOnOtherWord(view, event) ? undefined : choiceNear(view, event);
        if (choice === undefined) return;
        view.dispatch({ effects: setCurrent.of(choice) });
        toggle(choice);
      },
    }),
  ];
}
