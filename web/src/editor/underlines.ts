// Underlines the errors and warnings.

import { StateEffect, StateField, type Text } from "@codemirror/state";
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

/** Of a term that spans lines only the first is underlined, so that the code inside stays legible. */
function underline(text: Text, { span: [from, end], severity, message }: Diagnostic) {
  const to = Math.min(end, text.lineAt(from).to);
  if (from === to) return MISSING.range(from);
  const title = message.replaceAll("`", "");
  return Decoration.mark({ class: `underline ${severity}`, attributes: { title } }).range(from, to);
}

export const underlines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(underlines, { effects, changes, newDoc }) {
    const effect = effects.findLast((effect) => effect.is(setDiagnostics));
    if (!effect) return underlines.map(changes);
    const diagnostics: Diagnostic[] = effect.value;
    return Decoration.set(
      diagnostics.map((diagnostic) => underline(newDoc, diagnostic)),
      true,
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});
