// Draws the lit code and the outline of the focus. Only what is on screen is decorated.

import { type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { Lighting } from "../spans";
import { litMarks } from "./lit-marks";

const GRACE_MS = 150;

export const setLighting = StateEffect.define<Lighting>();

/** Undefined from an edit until the answer for the new text arrives. */
export const lightingField = StateField.define<Lighting | undefined>({
  create: () => undefined,
  update(lighting, transaction) {
    const effect = transaction.effects.findLast((effect) => effect.is(setLighting));
    return effect?.value ?? (transaction.docChanged ? undefined : lighting);
  },
});

const marks = new Map<string, Decoration>();
/** Each path of a component adds a few, so the collection is emptied now and then. */
const MOST_MARKS = 1000;

/** The editor tells at a glance that a mark is unchanged if it is the same object. */
function mark(classes: string, part?: string): Decoration {
  const key = `${classes}/${part}`;
  const known = marks.get(key);
  if (known) return known;
  if (marks.size === MOST_MARKS) marks.clear();
  const made = Decoration.mark({
    class: classes,
    attributes: part === undefined ? undefined : { "data-part": part },
  });
  marks.set(key, made);
  return made;
}

function litCode({ state, visibleRanges }: EditorView, { layers }: Lighting): Range<Decoration>[] {
  return litMarks(state.doc, layers, visibleRanges).map(({ from, to, classes, part }) =>
    mark(classes, part).range(from, to),
  );
}

/** One box for each line, clear of the indentation and open where the term goes on. */
function outline(view: EditorView, { focus }: Lighting): Range<Decoration>[] {
  if (!focus) return [];
  const [start, end] = focus;
  const boxes = [];
  const last = Math.min(end, view.viewport.to, view.state.doc.length);
  for (let at = Math.max(start, view.viewport.from); at < last; ) {
    const line = view.state.doc.lineAt(at);
    const from = Math.max(start, line.from + line.text.search(/\S|$/));
    const to = Math.min(end, line.to);
    const classes = `focus${from === start ? " opens" : ""}${to === end ? " closes" : ""}`;
    if (from < to) boxes.push(mark(classes).range(from, to));
    at = line.to + 1;
  }
  return boxes;
}

function painter(paint: typeof outline, facet: typeof EditorView.decorations) {
  class Painter {
    decorations: DecorationSet = Decoration.none;

    update({ view, state, startState, changes, viewportChanged }: ViewUpdate) {
      const lighting = state.field(lightingField);
      if (!lighting) {
        // Marks follow their text for the moment that the next answer takes, so typing does not flicker.
        this.decorations = this.decorations.map(changes);
      } else if (viewportChanged || lighting !== startState.field(lightingField)) {
        this.decorations = Decoration.set(paint(view, lighting), true);
      }
    }
  }
  return ViewPlugin.fromClass(Painter, {
    provide: (plugin) => facet.of((view) => view.plugin(plugin)?.decorations ?? Decoration.none),
  });
}

/** An answer that is slow to come must not leave the old marks looking true, so they are put out. */
const waiting = ViewPlugin.define(({ dom }) => {
  let timer: number | undefined;
  const stop = () => {
    clearTimeout(timer);
    timer = undefined;
    dom.toggleAttribute("data-waiting", false);
  };
  return {
    update({ state }) {
      if (state.field(lightingField)) stop();
      else timer ??= window.setTimeout(() => dom.toggleAttribute("data-waiting", true), GRACE_MS);
    },
    destroy: stop,
  };
});

export const highlights = [
  lightingField,
  painter(litCode, EditorView.decorations),
  painter(outline, EditorView.outerDecorations),
  waiting,
];
