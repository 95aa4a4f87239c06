// Inferred annotations, drawn faintly where they would be written.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { type Edit, PROPOSED } from "./edits";
import { Inlay } from "./elements";

/** Takes the edits that would write the annotations in. */
export const setAnnotations = StateEffect.define<readonly Edit[]>();

/** A longer annotation would push the code out of sight. */
const LONGEST = 48;

function faint({ span: [, at], text }: Edit) {
  const shown = text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
  const widget = new Inlay(
    "inferred-annotation",
    shown,
    "Inferred from the uses, and not part of the program",
  );
  // What is typed at the end of a name goes before its annotation, and at its start, after a parenthesis.
  return Decoration.widget({ widget, side: text.startsWith("(") ? -1 : 1 }).range(at);
}

/** They follow their text until the next ones come, so that typing does not flicker. */
export const annotations = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(annotations, transaction) {
    const effect = transaction.effects.findLast((effect) => effect.is(setAnnotations));
    if (effect) return Decoration.set((effect.value as readonly Edit[]).map(faint), true);
    // Annotations that were just written in must not show twice.
    return transaction.isUserEvent(PROPOSED) ? Decoration.none : annotations.map(transaction.changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});
