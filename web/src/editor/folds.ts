// The fold view: each subterm that the slice omits is drawn as `?`, so the editor shows the sliced program.

import { type EditorState, type Range, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { countBefore, type Lighting, tokenAt, tokenCount } from "../spans";
import { count } from "../words";
import { editPreview } from "./edits";
import { Inlay } from "./elements";
import { lightingField } from "./highlights";

/** A run of at least this many lines with nothing lit is only frame, and is collapsed as a whole. */
const SHORTEST_SKIP = 8;

const gap = (text: string) =>
  Decoration.replace({ widget: new Inlay("gap", text, "This code plays no part in the type") });
const HOLE = gap("?");

/** The lines that must stay: those that are lit, and those of the cursor and the ends of the focus. */
function keptLines(state: EditorState, { layers, focus }: Lighting): number[] {
  const { doc, selection } = state;
  const lines = new Set([selection.main.head, ...(focus ?? [])].map((at) => doc.lineAt(at).number));
  for (const { spans } of layers) {
    for (let index = 0; index < tokenCount(spans); ) {
      const line = doc.lineAt(tokenAt(spans, index).from);
      lines.add(line.number);
      index = Math.max(index + 1, countBefore(spans, line.to));
    }
  }
  return [...lines].sort((a, b) => a - b);
}

function skippedLines(state: EditorState, lighting: Lighting): Range<Decoration>[] {
  const skips = [];
  let previous = 0;
  for (const kept of [...keptLines(state, lighting), state.doc.lines + 1]) {
    const between = kept - previous - 1;
    if (between >= SHORTEST_SKIP) {
      const skip = gap(`… ${count(between, "line")}`);
      skips.push(skip.range(state.doc.line(previous + 1).from, state.doc.line(kept - 1).to));
    }
    previous = kept;
  }
  return skips;
}

function fold(state: EditorState, lighting: Lighting): DecorationSet {
  const { gaps } = lighting;
  if (!gaps) return Decoration.none;
  const skips = skippedLines(state, lighting);
  const holes = [];
  let nextSkip = 0;
  for (let at = 0; at < gaps.length; at += 2) {
    const [from = 0, to = 0] = [gaps[at], gaps[at + 1]];
    while ((skips[nextSkip]?.to ?? to) < to) nextSkip++;
    const skipped = (skips[nextSkip]?.from ?? to) <= from;
    if (from < to && !skipped) holes.push(HOLE.range(from, to));
  }
  return Decoration.set([...skips, ...holes], true);
}

/** Without the gaps that touch a range. */
function opened(folds: DecorationSet, from: number, to: number): DecorationSet {
  return folds.update({ filterFrom: from, filterTo: to, filter: () => false });
}

/** Opens the gaps that the cursor touches, so that no edit changes code out of sight. */
function revealCursor(folds: DecorationSet, state: EditorState): DecorationSet {
  const { head } = state.selection.main;
  return opened(folds, head, head);
}

export const folds = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(folds, { state, startState, changes }) {
    const lighting = state.field(lightingField);
    const fresh = lighting && lighting !== startState.field(lightingField);
    return revealCursor(fresh ? fold(state, lighting) : folds.map(changes), state);
  },
  provide: (field) =>
    EditorView.decorations.compute([field, editPreview], (state) => {
      let shown = state.field(field);
      // A proposed edit is seen with the code that it would change.
      for (const edit = state.field(editPreview).iter(); edit.value; edit.next()) {
        shown = opened(shown, edit.from, edit.to);
      }
      return shown;
    }),
});
