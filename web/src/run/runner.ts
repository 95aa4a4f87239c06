// Runs the program as it is typed. The worker works for a moment at each call, so stopping is not calling.

import type { Text } from "@codemirror/state";
import { batch, computed, signal } from "@preact/signals";
import { asFailure } from "../checker/client";
import type { Outcome } from "../generated/run";
import { Latest } from "../state/latest";
import type { Playground } from "../state/playground";
import { discard, newEvaluator } from "./client";

/** How far a program runs unasked. */
const STEP_BUDGET = 20_000_000;
/** About how many characters of the result are shown at first, and at most. */
const FIRST_ROOM = 600;
const MAX_ROOM = FIRST_ROOM * 4 ** 4;
/** A run that is over sooner goes straight from the last result to its own, without a flicker. */
const QUIET_MS = 200;

/** How the evaluation of one text stands. */
export interface Evaluation {
  text: Text;
  state: "running" | "finished" | "stopped" | "out-of-steps" | "out-of-memory" | "memory-ceiling" | "broken";
  steps: number;
  room: number;
  /** What had been found when it last paused. */
  outcome?: Outcome;
  /** Why it is broken. */
  cause?: string;
}

/** Work for the evaluator, which takes an evaluation from one state to the next. */
interface Order {
  from: Evaluation;
  work(wanted: () => boolean): Promise<Partial<Evaluation>>;
}

export class Runner {
  readonly evaluator = newEvaluator();
  /** What the result shows. After an edit it is of the earlier text, until the new one has run. */
  readonly shown = signal<Evaluation>();

  readonly #playground: Playground;
  readonly #order = signal<Order>();
  readonly #evaluations: Latest<[Order], Evaluation>;
  #stopping = false;

  constructor(playground: Playground) {
    this.#playground = playground;
    this.#evaluations = new Latest(
      () => (this.#order.value?.from.text === playground.text ? [this.#order.value] : undefined),
      async ([{ from, work }], wanted) => ({ ...from, ...(await work(wanted).catch(broken)) }),
    );
    this.#evaluations.onAnswer((evaluation) => {
      this.shown.value = evaluation;
    });
    const checked = computed(() => playground.rested?.text === playground.text && playground.text);
    checked.subscribe((text) => text && this.start());
    computed(() => playground.text).subscribe(() => {
      const { outcome, steps = 0 } = this.shown.value ?? {};
      if (outcome?.pause === "memory" || steps > STEP_BUDGET) discard(this.evaluator);
    });
  }

  /** The evaluation of the text as it stands, once the evaluator holds it and can be asked about its casts. */
  get current(): Evaluation | undefined {
    return this.shown.value?.text === this.#playground.text ? this.shown.value : undefined;
  }

  get busy(): boolean {
    return this.#evaluations.current === undefined;
  }

  get expandable(): boolean {
    const { outcome, room = 0, state } = this.current ?? {};
    return Boolean(outcome?.cut) && room < MAX_ROOM && state !== "running";
  }

  start() {
    const from: Evaluation = { text: this.#playground.text, state: "running", steps: 0, room: FIRST_ROOM };
    this.#order.value = {
      from,
      work: async (wanted) => {
        await this.evaluator.call("load", from.text.toString());
        return this.#advance(from, STEP_BUDGET, wanted);
      },
    };
  }

  stop() {
    this.#stopping = true;
  }

  /** Runs on until the end, or `stop`. */
  resume() {
    const paused = this.current;
    if (!paused || paused.state === "running") return;
    const from: Evaluation = { ...paused, state: "running" };
    const work: Order["work"] = async (wanted) => {
      const full = paused.state === "out-of-memory" && !(await this.evaluator.call("allowMoreMemory"));
      return full ? { state: "memory-ceiling" } : this.#advance(from, Number.POSITIVE_INFINITY, wanted);
    };
    batch(() => {
      this.shown.value = from;
      this.#order.value = { from, work };
    });
  }

  expand() {
    const from = this.current;
    if (!from || !this.expandable) return;
    const room = from.room * 4;
    this.#order.value = {
      from,
      work: async () => ({ room, outcome: await this.evaluator.call("outcome", room) }),
    };
  }

  async #advance(from: Evaluation, budget: number, wanted: () => boolean): Promise<Partial<Evaluation>> {
    const quietUntil = performance.now() + QUIET_MS;
    this.#stopping = false;
    for (let taken = from.steps; wanted(); ) {
      const { pause, steps } = await this.evaluator.call("step", budget - taken);
      taken = steps;
      if (pause !== "steps" || this.#stopping || steps >= budget) {
        const outcome = await this.evaluator.call("outcome", from.room);
        const unfinished = this.#stopping ? "stopped" : "out-of-steps";
        const states = { finished: "finished", memory: "out-of-memory", steps: unfinished } as const;
        return { outcome, steps: outcome.steps, state: states[pause] };
      }
      if (wanted() && performance.now() > quietUntil) this.shown.value = { ...from, steps };
    }
    return {};
  }
}

function broken(error: unknown): Partial<Evaluation> {
  return { state: "broken", outcome: undefined, cause: asFailure(error).message };
}
