// Buttons at the editor's edges that tell of lit code beyond them, and scroll to it.

import { EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { button } from "../dom";
import { countBefore, tokenAt, tokenCount } from "../spans";
import { lightingField } from "./highlights";

type Direction = "above" | "below";

/** The nearest lit position beyond each edge of the editor, if there is one. */
function litBeyond(view: EditorView): Partial<Record<Direction, number>> {
  const { top, bottom } = view.scrollDOM.getBoundingClientRect();
  const margin = view.defaultLineHeight / 2;
  const first = view.lineBlockAtHeight(top + margin - view.documentTop).from;
  const last = view.lineBlockAtHeight(bottom - margin - view.documentTop).to;
  const above = [];
  const below = [];
  for (const { spans } of view.state.field(lightingField)?.layers ?? []) {
    const before = countBefore(spans, first);
    if (before > 0) above.push(tokenAt(spans, before - 1).from);
    const through = countBefore(spans, last);
    if (through < tokenCount(spans)) below.push(tokenAt(spans, through).from);
  }
  return {
    above: above.length > 0 ? Math.max(...above) : undefined,
    below: below.length > 0 ? Math.min(...below) : undefined,
  };
}

class Signposts {
  readonly #view: EditorView;
  readonly #buttons: Record<Direction, HTMLButtonElement>;

  constructor(view: EditorView) {
    this.#view = view;
    this.#buttons = { above: this.#signpost("above"), below: this.#signpost("below") };
  }

  #signpost(direction: Direction) {
    const scroll = () => {
      const position = litBeyond(this.#view)[direction];
      if (position === undefined) return;
      this.#view.dispatch({ effects: EditorView.scrollIntoView(position, { y: "center" }) });
    };
    const signpost = button(
      { class: `signpost ${direction}`, hidden: true },
      scroll,
      `Lit code ${direction}`,
    );
    return this.#view.dom.appendChild(signpost);
  }

  update({ state, startState, geometryChanged }: ViewUpdate) {
    if (geometryChanged || state.field(lightingField) !== startState.field(lightingField)) this.measure();
  }

  measure() {
    if (!this.#view.state.field(lightingField)) return;
    this.#view.requestMeasure({
      key: this,
      read: litBeyond,
      write: ({ above, below }) => {
        this.#buttons.above.hidden = above === undefined;
        this.#buttons.below.hidden = below === undefined;
      },
    });
  }

  destroy() {
    for (const signpost of Object.values(this.#buttons)) signpost.remove();
  }
}

export const offscreen = ViewPlugin.fromClass(Signposts, {
  eventObservers: {
    scroll() {
      this.measure();
    },
  },
});
