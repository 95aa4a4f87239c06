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
  const at = (token: LitToken) => ({
    position: token.from,
    line: state.doc.lineAt(token.from).number,
    classes: layer.tinted ? `${layer.tone} ${tintClass(explainedBy(layer, token)?.tint)}` : layer.tone,
  });
  const named: Signpost[] = [];
  let nearest: LitToken | undefined;
  for (const token of beyond(layer, edge, direction)) {
    const { from, to, source } = token;
    nearest ??= token;
    if (!source) continue;
    const name =
      to - from > LONGEST_NAME ? `${state.sliceDoc(from, from + LONGEST_NAME)}…` : state.sliceDoc(from, to);
    const signpost = { ...at(token), name };
    const last = named.at(-1);
    // A word or a literal says more than a bracket or a comma.
    if (last?.line === signpost.line) named[named.length - 1] = isWordy(last) ? last : signpost;
    else if (named.length === MOST_NAMED) break;
    else named.push(signpost);
  }
  return named.length > 0 || nearest === undefined ? named : [at(nearest)];
}

const isWordy = ({ name = "" }: Signpost) => /[\p{L}\p{N}"]/u.test(name);

function signposts(view: EditorView, direction: Direction): Signpost[] {
  const { top, bottom, width } = view.scrollDOM.getBoundingClientRect();
  const margin = view.defaultLineHeight / 2;
  const edge =
    direction === "above"
      ? view.lineBlockAtHeight(top + margin - view.documentTop).from
      : view.lineBlockAtHeight(bottom - margin - view.documentTop).to;
  const layers = view.state.field(lightingField)?.layers ?? [];
  const room = Math.min(MOST_NAMED, Math.floor(width / view.defaultCharacterWidth / ROOM));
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
