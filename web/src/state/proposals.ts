// Edits that the page proposes, fixes and inferred annotations: drawn in the code, previewed, and made.

import { EditorView } from "@codemirror/view";
import { computed, signal } from "@preact/signals";
import { setAnnotations } from "../editor/annotations";
import { applyEdits, previewEdits } from "../editor/edits";
import type { Edit } from "../generated/api";
import { Latest } from "./latest";
import type { Playground } from "./playground";
import { orNone } from "./problems";

const FEW_EDITS = 4;

export class Proposals {
  /** The edits that would write every inferred annotation in. */
  readonly annotations;

  readonly #previewed = signal<Edit[]>();
  readonly #playground: Playground;

  constructor(playground: Playground) {
    const { editor } = playground;
    this.#playground = playground;
    const faint = computed(() => playground.view.annotated);
    this.annotations = new Latest(
      () => {
        const { text, answer } = playground.inferred ?? {};
        return text === playground.text && (faint.value || answer?.inferred) ? [text] : undefined;
      },
      ([text]) => orNone(playground.inferrer.ask(text, "annotations")),
    );
    computed(() => (faint.value ? this.annotations.current : null)).subscribe((edits) => {
      if (edits !== undefined) editor.dispatch({ effects: setAnnotations.of(edits ?? []) });
    });
    this.#previewed.subscribe((edits) => {
      // A fix may lie far from its problem. Of many edits, some are seen wherever the reader is.
      const [first] = edits && edits.length <= FEW_EDITS ? edits : [];
      const scroll = first ? [EditorView.scrollIntoView(first.span[0], { yMargin: 48 })] : [];
      editor.dispatch({ effects: [previewEdits.of(edits ?? null), ...scroll] });
    });
    // The button that a preview came from may go without the pointer ever leaving it.
    computed(() => playground.view).subscribe(() => this.preview(undefined));
  }

  preview(edits: Edit[] | undefined) {
    this.#previewed.value = edits;
  }

  /** The edits must be of the text as it stands. The keyboard goes to the code, where Undo takes them back. */
  apply(edits: Edit[]) {
    const { editor } = this.#playground;
    applyEdits(editor, edits);
    // On a phone that would bring up the keyboard, over the result.
    if (matchMedia("(hover: hover)").matches) editor.focus();
  }
}
