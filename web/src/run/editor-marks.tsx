// What a run draws in the editor: the outcome of each test, and the casts that were inserted.

import { RangeSet, type RangeValue, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutter, WidgetType } from "@codemirror/view";
import { computed } from "@preact/signals";
import { render, type VNode } from "preact";
import type { TestOutcome, Verdict } from "../generated/run";
import { Latest } from "../state/latest";
import { type Store, StoreContext } from "../state/store";
import { CastLabel } from "./cast-label";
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
    const className = `verdict ${this.#verdict}`;
    return Object.assign(document.createElement("span"), { className, title, textContent: sign });
  }
}

class CastWidget extends WidgetType {
  readonly #label: VNode;

  constructor(label: VNode) {
    super();
    this.#label = label;
  }

  override toDOM() {
    const holder = document.createElement("span");
    render(this.#label, holder);
    // A click must not move the cursor, which would take the highlights back.
    holder.addEventListener("mousedown", (event) => event.preventDefault());
    return holder;
  }

  override destroy(holder: HTMLElement) {
    render(null, holder);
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

const runMarks = [
  verdicts.field,
  gutter({ class: "verdicts", markers: (view) => view.state.field(verdicts.field) }),
  casts.field,
  EditorView.decorations.from(casts.field),
];

/** A line with several tests shows the worst. */
function setVerdicts(text: Text, tests: TestOutcome[]) {
  const ordered = tests.toSorted((a, b) => rank(a.verdict) - rank(b.verdict));
  const byLine = new Map(ordered.map(({ span, verdict }) => [text.lineAt(span[0]).from, verdict]));
  const markers = [...byLine].map(([from, verdict]) => new VerdictMarker(verdict).range(from));
  return verdicts.set.of(RangeSet.of(markers, true));
}

function setInsertedCasts(store: Store, marks: Mark[]) {
  const widget = (mark: Mark) =>
    new CastWidget(
      <StoreContext.Provider value={store}>
        <CastLabel {...mark} />
      </StoreContext.Provider>,
    );
  // Of the casts that end together, the innermost comes first.
  const widgets = marks
    .toSorted((a, b) => a.span[1] - b.span[1] || b.span[0] - a.span[0])
    .map((mark) => Decoration.widget({ widget: widget(mark), side: 1 }).range(mark.span[1]));
  return casts.set.of(Decoration.set(widgets));
}

export function markRuns(store: Store) {
  const { playground, runner } = store;
  const { marked } = store.casts;
  playground.extend(runMarks);
  computed(() => runner.current && (runner.current.outcome?.tests ?? [])).subscribe((tests) => {
    if (tests) playground.editor.dispatch({ effects: setVerdicts(playground.text, tests) });
  });
  new Latest(
    () => runner.current && [marked.value, runner.current.text],
    async ([wanted]) => (wanted ? runner.evaluator.call("marks").catch(() => []) : []),
  ).onAnswer((marks) => playground.editor.dispatch({ effects: setInsertedCasts(store, marks) }));
}
