// The program's problems: the checker's diagnostics, and after them the conflicts that inference finds.

import type { Text } from "@codemirror/state";
import { computed, effect, signal } from "@preact/signals";
import type { Diagnostic } from "../generated/api";
import { Latest } from "./latest";
import type { Playground } from "./playground";

export interface Found {
  text: Text;
  /** A problem's number is its position here. */
  diagnostics: Diagnostic[];
}

export class Problems {
  /** During typing, those of the text at the last pause. */
  readonly found = signal<Found>();

  readonly #conflicts;

  constructor(playground: Playground) {
    const report = computed(() =>
      playground.rested?.text === playground.text ? playground.rested.report : undefined,
    );
    this.#conflicts = new Latest(
      () => report.value && [playground.text],
      ([text]) =>
        playground.inferrer.ask(text, "conflicts").then(
          ({ value }) => value,
          // The inferred answer fails likewise, and that is reported.
          () => [],
        ),
    );
    const checked = computed(() => playground.outcome !== undefined);
    let hadConflicts = false;
    effect(() => {
      if (!checked.value) this.found.value = undefined;
      const conflicts = this.#conflicts.current;
      // Conflicts that are likely to be there still must not vanish for the moment that finding them takes.
      if (!report.value || !checked.value || (hadConflicts && !conflicts)) return;
      hadConflicts = Boolean(conflicts?.length);
      const { text } = playground;
      if (hadConflicts || this.found.peek()?.text !== text) {
        this.found.value = { text, diagnostics: [...report.value.diagnostics, ...(conflicts ?? [])] };
      }
    });
  }

  get busy(): boolean {
    return this.#conflicts.pending;
  }
}
