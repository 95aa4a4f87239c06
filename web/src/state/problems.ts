// The program's problems: the checker's diagnostics and the conflicts, how they group, and their fixes.

import type { Text } from "@codemirror/state";
import { computed, effect, signal } from "@preact/signals";
import type { Diagnostic, Mistake } from "../generated/api";
import { Latest } from "./latest";
import type { Playground } from "./playground";

export interface Found {
  text: Text;
  /** A problem's number is its position here. The conflicts come last. */
  diagnostics: Diagnostic[];
  /** In the order to show. Until they are grouped, each problem is one. */
  mistakes: Pick<Mistake, "diagnostic" | "related">[];
}

/** A list from the inferrer, or none if that fails: its answer fails likewise, and that is reported. */
export function orNone<Item>(reply: Promise<{ value: Item[] }>): Promise<Item[]> {
  return reply.then(
    ({ value }) => value,
    () => [],
  );
}

export class Problems {
  /** During typing, those of the text at the last pause. */
  readonly found = signal<Found>();
  /** Those of the problem at the focus, best first. */
  readonly fixes;

  readonly #conflicts;
  readonly #mistakes;

  constructor(playground: Playground) {
    const { inferrer } = playground;
    const rested = computed(() =>
      playground.rested?.text === playground.text ? playground.rested : undefined,
    );
    const report = computed(() => rested.value?.report);
    this.#conflicts = new Latest(
      () => report.value && [playground.text],
      ([text]) => orNone(inferrer.ask(text, "conflicts")),
    );
    this.fixes = new Latest(
      () => {
        const problem = rested.value?.answer.problem;
        return problem === undefined ? undefined : [playground.text, problem];
      },
      ([text, problem]) => orNone(inferrer.ask(text, "fixes", problem)),
    );
    this.#mistakes = new Latest(
      () => {
        const conflicts = this.#conflicts.current;
        const several = conflicts && conflicts.length + (report.value?.diagnostics.length ?? 0) > 1;
        return several ? [playground.text] : undefined;
      },
      ([text]) => orNone(inferrer.ask(text, "mistakes")),
    );

    const diagnostics = computed(() => {
      const [checked, conflicts] = [report.value?.diagnostics, this.#conflicts.current];
      return checked && conflicts?.length ? [...checked, ...conflicts] : checked;
    });
    const answered = computed(() => playground.outcome !== undefined);
    effect(() => {
      if (!answered.value) this.found.value = undefined;
      else if (diagnostics.value) this.#publish(playground.text, diagnostics.value);
    });
  }

  /** Whether something is under way that the inspector will show. */
  get busy(): boolean {
    return this.#conflicts.pending || this.fixes.pending;
  }

  get grouping(): boolean {
    return this.#conflicts.pending || this.#mistakes.pending;
  }

  #publish(text: Text, diagnostics: Diagnostic[]) {
    // Conflicts that are likely to be there still must not vanish for the moment that finding them takes.
    if (this.#conflicts.pending && this.found.peek()?.diagnostics.at(-1)?.code === "conflict") return;
    const grouped = this.#mistakes.current;
    const mistakes = grouped?.length
      ? grouped
      : diagnostics.map((_, diagnostic) => ({ diagnostic, related: [] }));
    this.found.value = { text, diagnostics, mistakes };
  }
}
