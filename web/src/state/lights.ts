// Decides what is lit on the code, and has the editor draw it.

import type { StateEffect } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { computed, effect, type ReadonlySignal, signal, untracked } from "@preact/signals";
import { setLighting } from "../editor/highlights";
import { onPointAtParts, type PointedPart } from "../editor/parts";
import { showSlice } from "../editor/reveal";
import { setDiagnostics } from "../editor/underlines";
import type { Diagnostic } from "../generated/api";
import type { Casts } from "../run/casts";
import { type Lighting, withoutArrows } from "../spans";
import type { View } from "../view";
import { Latest } from "./latest";
import type { Playground } from "./playground";
import type { Problems } from "./problems";

const DARK: Lighting = { layers: [] };

type Light = () => Lighting | undefined | Promise<Lighting | undefined>;

export class Lights {
  /** Replaces every other lighting while it is set. */
  readonly override = signal<Lighting>();
  /** What the inspector describes. Undefined from an edit until the answer for the new text arrives. */
  readonly settled: ReadonlySignal<Lighting | undefined>;
  /** The same, or a passing preview. */
  readonly current: ReadonlySignal<Lighting | undefined>;

  /** The components that the lit code under the pointer explains. */
  readonly pointed = signal<PointedPart[]>([]);

  readonly #playground: Playground;
  /** Whether an answer is under way that may change what is lit. */
  readonly #busy: ReadonlySignal<boolean>;
  readonly #preview = signal<{ key: unknown; light: Light; view: View }>();

  constructor(playground: Playground, casts: Casts, problems: Problems) {
    this.#playground = playground;
    const previewed = new Latest(
      () => this.#preview.value && [this.#preview.value.light, playground.text],
      async ([light]) => light(),
    );
    this.settled = computed(() => {
      if (this.override.value) return this.override.value;
      if (playground.failure) return DARK;
      if (!playground.current) return undefined;
      return casts.lighting.value ?? playground.outcome?.answer.lighting;
    });
    this.current = computed(() => this.settled.value && (previewed.last ?? this.settled.value));
    this.#busy = computed(() => playground.checking || playground.inferring || casts.busy);
    // A preview outlives the click on it until the answer comes, so that the wider slice does not flash.
    effect(() => {
      const [before, now] = [this.#preview.value?.view, playground.view];
      if (before && before !== now && (before.selection !== now.selection || !this.#busy.value))
        this.endPreview();
    });
    playground.extend(
      onPointAtParts((parts) => {
        this.pointed.value = parts;
      }),
    );
    this.#paint(casts, problems);
  }

  /** Lights something else until `endPreview`. Calls with the same `key` as the last change nothing. */
  preview(key: unknown, light: Light) {
    const { view, text, rested } = this.#playground;
    if (rested?.text === text && key !== this.#preview.value?.key) this.#preview.value = { key, light, view };
  }

  endPreview() {
    this.#preview.value = undefined;
  }

  /** An update of the editor lays out the page, so all that has changed goes into one. */
  #paint(casts: Casts, problems: Problems) {
    const playground = this.#playground;
    const { editor, revealing } = playground;
    const noArrows = computed(() => playground.view.noArrows);
    const wanted = computed(
      () => this.current.value && (noArrows.value ? withoutArrows(this.current.value) : this.current.value),
    );
    let drawn: { lighting?: Lighting; revealed?: Lighting; underlined?: Diagnostic[] } = {};
    effect(() => {
      const lighting = wanted.value;
      if (!lighting) return;
      const found = problems.found.value;
      const underlined = found && found.text !== playground.text ? drawn.underlined : found?.diagnostics;
      // The scroll does not wait for inference, and is repeated if that lights something else.
      const revealed =
        revealing.value && !playground.checking && !casts.busy ? this.settled.value : undefined;
      const effects: StateEffect<unknown>[] = [];
      if (lighting !== drawn.lighting) effects.push(setLighting.of(lighting));
      if (underlined !== drawn.underlined) effects.push(setDiagnostics.of(underlined ?? []));
      if (revealed && revealed !== drawn.revealed) effects.push(showSlice.of(null));
      if (revealed && !this.#busy.value) revealing.value = false;
      drawn = { lighting, revealed, underlined };
      if (effects.length === 0) return;
      untracked(() => {
        const { typing, view } = playground;
        // New folds move the lines. Told where it will end up, the editor draws them once and not twice.
        if (typing && view.mode === "fold")
          effects.push(EditorView.scrollIntoView(editor.state.selection.main.head));
        editor.dispatch({ effects });
        // Asking for a height has the editor lay itself out now, in the wait for the next frame and not within it.
        if (typing) editor.lineBlockAtHeight(0);
      });
    });
  }
}
