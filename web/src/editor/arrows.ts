// Draws the way by which a part of a type travels, as arrows under the text.

import { type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { Span } from "../generated/api";
import type { Arrow } from "./arrow-shape";
import { svgElement } from "./elements";
import { lightingField } from "./highlights";
import { type Hop, hopsOf } from "./hops";
import { type Box, route, type Surroundings } from "./route";

/** The line under lit code, which an arrow must not touch. */
const UNDERLINE = 2;

/** Where the start of a span is on the screen. In lines that are not drawn, only its height is known. */
function boxOf(view: EditorView, [from, to]: Span): Box {
  const start = view.coordsAtPos(from, 1);
  if (!start) {
    const { top, bottom } = view.lineBlockAt(from);
    return { left: 0, right: 0, top: top + view.documentTop, bottom: bottom + view.documentTop };
  }
  const end = view.coordsAtPos(to, -1);
  const inOneRow = end && end.top < start.bottom;
  const right = inOneRow ? end.right : start.left + 2 * view.defaultCharacterWidth;
  return { left: start.left, right, top: start.top, bottom: start.bottom + UNDERLINE };
}

function textBoxOf(line: Element): DOMRect {
  const range = new Range();
  range.selectNodeContents(line);
  return range.getBoundingClientRect();
}

function surroundingsOf(view: EditorView): Surroundings {
  const { left, top } = view.scrollDOM.getBoundingClientRect();
  const { clientWidth, clientHeight } = view.scrollDOM;
  const lines = [...view.contentDOM.children].map(textBoxOf);
  return {
    leading:
      view.defaultLineHeight -
      UNDERLINE -
      Math.min(...lines.map(({ height }) => height || view.defaultLineHeight)),
    margin: view.contentDOM.getBoundingClientRect().left + view.defaultCharacterWidth * 0.7,
    frame: { left, top, right: left + clientWidth, bottom: top + clientHeight },
    endOfRows: (from, to) =>
      Math.max(0, ...lines.filter(({ top, bottom }) => top < to && from < bottom).map(({ right }) => right)),
  };
}

interface Drawing {
  arrows: Arrow[];
  /** The arrows are in the screen's coordinates, and this is where the drawing's own start. */
  origin: DOMRect;
}

class Arrows {
  readonly #view: EditorView;
  readonly #svg = svgElement("svg", { class: "arrows", "aria-hidden": "true" });
  #hops: Hop[] = [];

  constructor(view: EditorView) {
    this.#view = view;
    view.scrollDOM.append(this.#svg);
  }

  update({ state, startState, changes, geometryChanged }: ViewUpdate) {
    const lighting = state.field(lightingField);
    const relit = lighting !== startState.field(lightingField);
    // Like the marks, they follow their text until the next answer comes.
    const moved = ([from, to]: Span): Span => [changes.mapPos(from), changes.mapPos(to)];
    if (!lighting)
      this.#hops = this.#hops.map((hop) => ({ ...hop, from: moved(hop.from), to: moved(hop.to) }));
    else if (relit) this.#hops = hopsOf(lighting);
    if (relit || geometryChanged) this.redraw();
  }

  redraw() {
    if (this.#hops.length === 0) return this.#svg.replaceChildren();
    this.#view.requestMeasure({
      key: this,
      read: () => this.#measure(),
      write: (drawing) => this.#draw(drawing),
    });
  }

  #measure(): Drawing {
    const view = this.#view;
    const placed = this.#hops.map((hop) => ({
      ...hop,
      from: boxOf(view, hop.from),
      to: boxOf(view, hop.to),
    }));
    const arrows = route(placed, surroundingsOf(view));
    return { arrows, origin: this.#svg.getBoundingClientRect() };
  }

  #draw({ arrows, origin }: Drawing) {
    const transform = `translate(${-origin.x} ${-origin.y})`;
    const drawn = arrows.map(({ shaft, head, classes }) =>
      svgElement(
        "g",
        { class: `flow ${classes}`, transform },
        svgElement("path", { class: "shaft", d: shaft }),
        svgElement("path", { class: "head", d: head }),
      ),
    );
    this.#svg.replaceChildren(...drawn);
  }

  destroy() {
    this.#svg.remove();
  }
}

export const arrows = ViewPlugin.fromClass(Arrows, {
  eventObservers: {
    scroll() {
      this.redraw();
    },
  },
});
