// Edits that the page proposes, such as inferred annotations: drawn in the code, previewed, and made.

import { computed, signal } from "@preact/signals";
import { setAnnotations } from "../editor/annotations";
import { applyEdits, previewEdits } from "../editor/edits";
import type { Edit } from "../generated/api";
import { Latest } from "./latest";
import type { Playground } from "./playground";

export class Proposals {
  /** The edits that would write every inferred annotation in. */
  readonly annotations;
  readonly previewed = signal<Edit[]>();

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
      ([text]) =>
        playground.inferrer.ask(text, "annotations").then(
          ({ value }) => value,
          () => [],
        ),
    );
    computed(() => (faint.value ? this.annotations.current : null)).subscribe((edits) => {
      if (edits !== undefined) editor.dispatch({ effects: setAnnotations.of(edits ?? []) });
    });
    this.previewed.subscribe((edits) => editor.dispatch({ effects: previewEdits.of(edits ?? null) }));
    // The button that a preview came from may go without the pointer ever leaving it.
    computed(() => playground.view).subscribe(() => this.preview(undefined));
  }

  preview(edits: Edit[] | undefined) {
    this.previewed.value = edits;
  }

  /** The edits must be of the text as it stands. The keyboard goes to the code, where Undo takes them back. */
  apply(edits: Edit[]) {
    const { editor } = this.#playground;
    applyEdits(editor, edits);
    // On a phone that would bring up the keyboard, over the result.
    if (matchMedia("(hover: hover)").matches) editor.focus();
  }
}
