// "Show me it going wrong": searches for an input that makes a cast fail.
// A search repeats exactly, so the view only has to name it, and it lasts as long as the view does.

import { computed, signal } from "@preact/signals";
import { asFailure } from "../checker/client";
import type { Witness } from "../generated/witness";
import { Latest } from "../state/latest";
import type { Playground } from "../state/playground";
import { count } from "../words";
import { discard, newEvaluator } from "./client";
import { readSelection, type Target, targetOf, witnessSubject } from "./selection";

export class Search {
  /** Not the result's, so that both runs can be asked about. */
  readonly evaluator = newEvaluator();
  /** From 0 to 1. */
  readonly progress = signal(0);

  readonly #playground: Playground;
  readonly #subject;
  readonly #witnesses;
  #stopping = false;

  constructor(playground: Playground) {
    this.#playground = playground;
    this.#subject = computed(() => {
      const subject = readSelection(playground.view.cast)?.subject;
      return subject && targetOf(subject) && playground.current ? subject : undefined;
    });
    this.#witnesses = new Latest(
      () => (this.#subject.value ? [this.#subject.value, playground.text] : undefined),
      ([subject, text], wanted) =>
        this.#find(text.toString(), targetOf(subject) ?? {}, wanted).catch(
          (error) => `The search failed: ${asFailure(error).message}`,
        ),
    );
    this.#subject.subscribe((subject) => subject || discard(this.evaluator));
  }

  get active(): boolean {
    return this.#subject.value !== undefined;
  }

  /** Undefined while the search goes on. A string says why it did not finish. */
  get found(): Witness | string | undefined {
    return this.#witnesses.current;
  }

  start(target: Target) {
    if (!this.#playground.current) return;
    this.#playground.update({ cast: witnessSubject(target), step: undefined });
  }

  stop() {
    this.#stopping = true;
  }

  async #find(text: string, { diagnostic }: Target, wanted: () => boolean): Promise<Witness | string> {
    this.#stopping = false;
    this.progress.value = 0;
    await this.evaluator.call("beginSearch", text, diagnostic);
    for (;;) {
      const { finished, steps, budget, tried } = await this.evaluator.call("search");
      if (finished) return this.evaluator.call("witness");
      if (this.#stopping || !wanted()) return `Stopped after trying ${count(tried, "input")}.`;
      this.progress.value = steps / budget;
    }
  }
}
