// Edits that the page proposes, such as a fix: shown in the code first, and then made.

import { isolateHistory } from "@codemirror/commands";
import { type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Span } from "../generated/api";
import { Inlay } from "./elements";

export interface Edit {
  span: Span;
  text: string;
}

/** The user event of an edit that the page proposed. */
export const PROPOSED = "input.proposed";

/** Makes the edits as one step to undo. Their spans are all in the text as it stands. */
export function applyEdits(view: EditorView, edits: readonly Edit[]) {
  const changes = view.state.changes(edits.map(({ span: [from, to], text }) => ({ from, to, insert: text })));
  view.dispatch({
    changes,
    // One edit may be far from the problem that it cures. Many are seen wherever the reader is.
    effects: edits.length === 1 ? edits.map(({ span }) => EditorView.scrollIntoView(span[0])) : [],
    annotations: isolateHistory.of("full"),
    userEvent: PROPOSED,
  });
}

/** Shows what the edits would do, until it is given null or the text changes. */
export const previewEdits = StateEffect.define<readonly Edit[] | null>();

const REMOVED = Decoration.mark({ tagName: "del", class: "removed" });

function drawn({ span: [from, to], text }: Edit): Range<Decoration>[] {
  const added = Decoration.widget({ widget: new Inlay("added", text, "This would be added"), side: 1 });
  return [...(from < to ? [REMOVED.range(from, to)] : []), ...(text ? [added.range(to)] : [])];
}

export const editPreview = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(preview, { effects, docChanged }) {
    const effect = effects.findLast((effect) => effect.is(previewEdits));
    if (!effect) return docChanged ? Decoration.none : preview;
    const edits: readonly Edit[] = effect.value ?? [];
    return Decoration.set(edits.flatMap(drawn), true);
  },
  provide: (field) => [
    EditorView.decorations.from(field),
    EditorView.editorAttributes.from(field, ({ size }) => ({ class: size > 0 ? "previewing" : "" })),
  ],
});
