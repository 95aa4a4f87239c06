// Underlines the errors and warnings.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import { el } from "../dom";
import type { Diagnostic } from "../generated/api";

export const setDiagnostics = StateEffect.define<Diagnostic[]>();

/** Marks the place where something is missing. */
class Caret extends WidgetType {
  toDOM() {
    return el("span", { class: "missing" });
  }
}

const MISSING = Decoration.widget({ widget: new Caret(), side: 1 });

function underline({ span: [from, to], severity, message }: Diagnostic) {
  if (from === to) return MISSING.range(from);
  const title = message.replaceAll("`", "");
  return Decoration.mark({ class: `underline ${severity}`, attributes: { title } }).range(from, to);
}

export const underlines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(underlines, { effects, changes }) {
    const effect = effects.findLast((effect) => effect.is(setDiagnostics));
    return effect ? Decoration.set(effect.value.map(underline), true) : underlines.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});
