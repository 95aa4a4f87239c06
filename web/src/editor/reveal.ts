// Scrolls to show as much of the lit code as fits, along with the focus.

import { StateEffect } from "@codemirror/state";
import { type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { type Lighting, tokenAt, tokenCount, tokensIn } from "../spans";
import { bestWindow, type Stretch } from "./best-window";
import { lightingField } from "./highlights";

/** Goes with, or after, the `setLighting` whose code is to be shown. */
export const showSlice = StateEffect.define<null>();

/** A line on which a type starts is worth more than several that pass it on. */
const SOURCE_WORTH = 4;
/** The height of a line that is not drawn is a guess, so look again once the lines are there. */
const LOOKS = 3;

/** What must be in sight: the start of the focus, or else the first source. */
function anchorOf({ focus, layers }: Lighting): number | undefined {
  if (focus) return focus[0];
  for (const { spans } of layers) {
    for (const { from, source } of tokensIn(spans)) if (source) return from;
  }
  return layers.map(({ spans }) => spans[0]).find((start) => start !== undefined);
}

/** The lit lines, and the last of the focus, that are no more than `reach` from the anchor's line. */
function linesAround(view: EditorView, anchor: Stretch, reach: number, { layers, focus }: Lighting) {
  const from = view.lineBlockAtHeight(anchor.top - reach).from;
  const to = view.lineBlockAtHeight(anchor.bottom + reach).to;
  const tokens: { from: number; source: boolean }[] = layers.flatMap(({ spans }) => [
    ...tokensIn(spans, from, to),
  ]);
  if (focus && focus[1] <= to) tokens.push({ from: focus[1], source: false });
  const lines = new Map<number, Stretch & { worth: number }>();
  for (const token of tokens) {
    const { top, bottom } = view.lineBlockAt(token.from);
    lines.set(top, {
      top,
      bottom,
      worth: Math.max(lines.get(top)?.worth ?? 1, token.source ? SOURCE_WORTH : 1),
    });
  }
  return [...lines.values()];
}

/** The height of a row for each end of a window beyond which there is lit code, and otherwise 0. */
function overflow(view: EditorView, { layers }: Lighting, { top, bottom }: Stretch): [number, number] {
  const ends = layers.flatMap(({ spans }) =>
    spans.length > 0
      ? [0, tokenCount(spans) - 1].map((index) => view.lineBlockAt(tokenAt(spans, index).from))
      : [],
  );
  const row = view.defaultLineHeight;
  return [ends.some((line) => line.top < top) ? row : 0, ends.some((line) => line.top >= bottom) ? row : 0];
}

/** Where to scroll to, unless that is where the editor is. */
function bestScroll(view: EditorView): number | undefined {
  const lighting = view.state.field(lightingField);
  const position = lighting && anchorOf(lighting);
  if (!lighting || position === undefined) return undefined;
  const { clientHeight, scrollTop } = view.scrollDOM;
  const line = view.lineBlockAt(position);
  // Of a line that wraps beyond the editor's height, only the row at the position can be shown.
  const row = line.height > clientHeight && view.coordsAtPos(position);
  const anchor = row ? { top: row.top - view.documentTop, bottom: row.bottom - view.documentTop } : line;
  const lines = linesAround(view, anchor, clientHeight, lighting);
  const fitted = bestWindow(anchor, lines, clientHeight);
  // Where lit code goes on beyond an edge, the row at that edge is left to the buttons that point to it.
  const [above, below] = overflow(view, lighting, fitted);
  const best = bestWindow(anchor, lines, clientHeight - above - below);
  const [top, bottom] = [best.top - above, best.bottom + below];

  const padding = view.documentPadding.top;
  if (scrollTop <= top + padding && bottom + padding <= scrollTop + clientHeight) return undefined;
  // A program reads best from its first line.
  return bottom + padding <= clientHeight ? 0 : padding + (top + bottom - clientHeight) / 2;
}

function reveal(view: EditorView, looks: number) {
  view.requestMeasure({
    key: reveal,
    read: bestScroll,
    write(top) {
      if (top === undefined) return;
      // This scrolls the code alone, and never a page around it.
      view.scrollDOM.scrollTop = top;
      if (looks > 1) requestAnimationFrame(() => reveal(view, looks - 1));
    },
  });
}

export const revealing = ViewPlugin.define((view) => ({
  update({ transactions }: ViewUpdate) {
    if (transactions.some(({ effects }) => effects.some((effect) => effect.is(showSlice))))
      reveal(view, LOOKS);
  },
}));
