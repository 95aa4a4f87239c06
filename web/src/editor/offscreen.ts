// Buttons at the editor's edges that name the sources beyond them, and scroll there.

import { EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import {
  countBefore,
  explainedBy,
  type Layer,
  type LitToken,
  tintClass,
  tokenAt,
  tokenCount,
} from "../spans";
import { element } from "./elements";
import { lightingField } from "./highlights";

const DIRECTIONS = ["above", "below"] as const;
type Direction = (typeof DIRECTIONS)[number];

/** The width of code, in characters, that makes room for one more button at an edge. */
const ROOM = 30;
const MOST_NAMED = 3;
const MOST_CONSIDERED = 40;
const LONGEST_NAME = 14;

interface Signpost {
  position: number;
  line: number;
  /** The source's own text. Without one, this points to lit code that only passes the type on. */
  name?: string;
  classes: string;
}

/** A layer's tokens beyond a position, the nearest first. */
function* beyond({ spans }: Layer, edge: number, direction: Direction) {
  const step = direction === "above" ? -1 : 1;
  const first = countBefore(spans, edge) + Math.min(step, 0);
  for (let index = first; index >= 0 && index < tokenCount(spans); index += step) yield tokenAt(spans, index);
}

/** The nearest sources of a layer, one to a line, or failing that its nearest lit code. */
function signpostsOf({ state }: EditorView, layer: Layer, edge: number, direction: Direction): Signpost[] {
  const nameOf = ({ from, to }: LitToken) =>
    to - from > LONGEST_NAME ? `${state.sliceDoc(from, from + LONGEST_NAME)}…` : state.sliceDoc(from, to);
  const at = (token: LitToken): Signpost => ({
    position: token.from,
    line: state.doc.lineAt(token.from).number,
    name: token.source ? nameOf(token) : undefined,
    classes: layer.tinted ? `${layer.tone} ${tintClass(explainedBy(layer, token)?.tint)}` : layer.tone,
  });
  const sources: Signpost[] = [];
  for (const token of beyond(layer, edge, direction)) {
    if (token.source && sources.push(at(token)) === MOST_CONSIDERED) break;
  }
  const [nearest] = beyond(layer, edge, direction);
  if (sources.length === 0) return nearest ? [at(nearest)] : [];
  // A word or a literal says more than a bracket or a comma.
  const words = sources.filter(({ name = "" }) => /[\p{L}\p{N}"]/u.test(name));
  return (words.length > 0 ? words : sources).filter(({ line }, index, all) => line !== all[index - 1]?.line);
}

/** Where the text that can be read starts or ends, if `covered` pixels at the edge cannot. */
function edgeOf(view: EditorView, direction: Direction, covered: number): number {
  const { top, bottom, left, right } = view.scrollDOM.getBoundingClientRect();
  const margin = covered + view.defaultLineHeight / 2;
  const [x, y] = direction === "above" ? [left, top + margin] : [right, bottom - margin];
  const line = view.lineBlockAtHeight(y - view.documentTop);
  const wraps = line.height > 1.5 * view.defaultLineHeight;
  return (wraps ? view.posAtCoords({ x, y }) : null) ?? (direction === "above" ? line.from : line.to);
}

function signpostsBeyond(view: EditorView, direction: Direction, covered: number): Signpost[] {
  const edge = edgeOf(view, direction, covered);
  const layers = view.state.field(lightingField)?.layers ?? [];
  const room = Math.min(
    MOST_NAMED,
    Math.floor(view.scrollDOM.clientWidth / view.defaultCharacterWidth / ROOM),
  );
  // Each type gets its nearest source named before either gets a second.
  const all = layers
    .flatMap((layer) =>
      signpostsOf(view, layer, edge, direction).map((signpost, rank) => ({ signpost, rank })),
    )
    .sort((a, b) => a.rank - b.rank)
    .map(({ signpost }) => signpost);
  const named = all.filter(({ name }) => name !== undefined);
  const chosen = named.length > 0 ? named.slice(0, Math.max(room, layers.length)) : all.slice(0, 1);
  return chosen.sort((a, b) => a.position - b.position);
}

/** Once there are any, they cover a row, and what is lit there is out of sight as well. */
function signposts(view: EditorView, direction: Direction): Signpost[] {
  const needed = signpostsBeyond(view, direction, 0).length > 0;
  return needed ? signpostsBeyond(view, direction, view.defaultLineHeight / 2) : [];
}

function button(view: EditorView, { position, line, name, classes }: Signpost, direction: Direction) {
  const what = name === undefined ? "Lit code" : element("code", "", name);
  const made = element("button", `signpost ${classes}`, what, ` line ${line}`);
  made.type = "button";
  made.setAttribute("aria-label", `Lit code ${direction}: ${name ?? ""} line ${line}`);
  made.addEventListener("click", ({ detail: clicks }) => {
    // The button goes once its code is in sight, and the keyboard must not be left nowhere.
    if (clicks === 0) view.focus();
    view.dispatch({ effects: EditorView.scrollIntoView(position, { y: "center" }) });
  });
  return made;
}

class Edge {
  readonly #view: EditorView;
  readonly #direction: Direction;
  readonly #element: HTMLElement;
  #shown = "[]";

  constructor(view: EditorView, direction: Direction) {
    this.#view = view;
    this.#direction = direction;
    this.#element = view.dom.appendChild(element("div", `signposts ${direction}`));
    this.measure();
  }

  update({ state, startState, geometryChanged }: ViewUpdate) {
    if (geometryChanged || state.field(lightingField) !== startState.field(lightingField)) this.measure();
  }

  measure() {
    this.#view.requestMeasure({
      key: this,
      read: (view) => view.state.field(lightingField) && signposts(view, this.#direction),
      write: (found, view) => {
        const shown = JSON.stringify(found);
        if (!found || shown === this.#shown) return;
        this.#shown = shown;
        this.#element.replaceChildren(...found.map((signpost) => button(view, signpost, this.#direction)));
      },
    });
  }

  destroy() {
    this.#element.remove();
  }
}

export const offscreen = DIRECTIONS.map((direction) =>
  ViewPlugin.define((view) => new Edge(view, direction), {
    eventObservers: {
      scroll() {
        this.measure();
      },
    },
  }),
);
