// What a run draws in the editor: the outcome of each test, and the casts that were inserted.

import { RangeSet, type RangeValue, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutter, WidgetType } from "@codemirror/view";
import { el } from "../dom";
import type { TestOutcome, Verdict } from "../generated/run";
import { type CastListener, castLabel } from "./cast-label";
import type { Mark } from "./explain";

/** From best to worst. */
const VERDICTS: Record<Verdict, { sign: string; title: string }> = {
  pass: { sign: "✓", title: "This test passed" },
  indeterminate: { sign: "?", title: "This test gave neither true nor false" },
  fail: { sign: "✗", title: "This test failed" },
};
const rank = (verdict: Verdict) => Object.keys(VERDICTS).indexOf(verdict);

class VerdictMarker extends GutterMarker {
  readonly #verdict: Verdict;

  constructor(verdict: Verdict) {
    super();
    this.#verdict = verdict;
  }

  override toDOM() {
    const { sign, title } = VERDICTS[this.#verdict];
    return el("span", { class: `verdict ${this.#verdict}`, title }, sign);
  }
}

class CastWidget extends WidgetType {
  readonly #draw: () => HTMLElement;

  constructor(draw: () => HTMLElement) {
    super();
    this.#draw = draw;
  }

  override toDOM() {
    const label = this.#draw();
    // A click must not move the cursor, which would take the highlights back.
    label.addEventListener("mousedown", (event) => event.preventDefault());
    return label;
  }
}

/** Marks that follow their text until the next run replaces them, so that typing does not flicker. */
function markField<Value extends RangeValue>() {
  const set = StateEffect.define<RangeSet<Value>>();
  const field = StateField.define<RangeSet<Value>>({
    create: () => RangeSet.empty,
    update: (marks, { effects, changes }) =>
      effects.findLast((effect) => effect.is(set))?.value ?? marks.map(changes),
  });
  return { set, field };
}

const verdicts = markField<GutterMarker>();
const casts = markField<Decoration>();

export const runMarks = [
  verdicts.field,
  gutter({ class: "verdicts", markers: (view) => view.state.field(verdicts.field) }),
  casts.field,
  EditorView.decorations.from(casts.field),
];

/** A line with several tests shows the worst. */
export function setVerdicts(text: Text, tests: TestOutcome[]) {
  const ordered = tests.toSorted((a, b) => rank(a.verdict) - rank(b.verdict));
  const byLine = new Map(ordered.map(({ span, verdict }) => [text.lineAt(span[0]).from, verdict]));
  const markers = [...byLine].map(([from, verdict]) => new VerdictMarker(verdict).range(from));
  return verdicts.set.of(RangeSet.of(markers, true));
}

export function setInsertedCasts(marks: Mark[], listener: CastListener) {
  // Of the casts that end together, the innermost comes first.
  const widgets = marks
    .toSorted((a, b) => a.span[1] - b.span[1] || b.span[0] - a.span[0])
    .map((mark) =>
      Decoration.widget({ widget: new CastWidget(() => castLabel(mark, listener)), side: 1 }).range(
        mark.span[1],
      ),
    );
  return casts.set.of(Decoration.set(widgets));
}
