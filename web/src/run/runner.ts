// Runs the program as it is typed. The worker takes a few steps for each call, so stopping is not calling.

import type { Text } from "@codemirror/state";
import type { Outcome } from "../generated/run";
import type { Playground } from "../playground";
import { Signal } from "../signal";
import { causeOf } from "../words";
import { discard, newEvaluator } from "./client";

const STEPS_PER_CALL = 200_000;
/** How far a program runs unasked. */
const STEP_BUDGET = 20_000_000;
/** About how many characters of the result are shown at first, and at most. */
const FIRST_ROOM = 600;
const MAX_ROOM = FIRST_ROOM * 4 ** 4;

/** One evaluation of one text. */
export interface Evaluation {
  readonly text: Text;
  state: "running" | "finished" | "stopped" | "out-of-steps" | "out-of-memory" | "memory-ceiling" | "broken";
  steps: number;
  room: number;
  /** What had been found when it last paused. */
  outcome?: Outcome;
  /** Why it is broken. */
  cause?: string;
}

export class Runner {
  readonly evaluator = newEvaluator();
  /** There is another evaluation, or it changed in more than its number of steps. */
  readonly changed = new Signal();
  readonly progressed = new Signal();
  /** Undefined from an edit until the checker has answered for the new text and the typing pauses. */
  evaluation?: Evaluation;

  readonly #playground: Playground;
  #stopping = false;

  constructor(playground: Playground) {
    this.#playground = playground;
    playground.viewChanged.listen(() => {
      if (this.evaluation && this.evaluation.text !== playground.text) this.#abandon();
    });
    playground.rested.listen(() => {
      if (playground.current && !this.evaluation) this.start();
    });
  }

  start() {
    const { text } = this.#playground;
    const evaluation: Evaluation = { text, state: "running", steps: 0, room: FIRST_ROOM };
    this.evaluation = evaluation;
    void this.#attempt(evaluation, async () => {
      const loaded = this.evaluator.call("load", text.toString());
      this.changed.emit();
      await loaded;
      await this.#advance(evaluation, STEP_BUDGET);
    });
  }

  stop() {
    this.#stopping = true;
  }

  /** Runs on until the end, or `stop`. */
  resume() {
    const { evaluation } = this;
    if (!evaluation || evaluation.state === "running") return;
    const needsMemory = evaluation.state === "out-of-memory";
    evaluation.state = "running";
    this.changed.emit();
    void this.#attempt(evaluation, async () => {
      if (needsMemory && !(await this.evaluator.call("allowMoreMemory"))) evaluation.state = "memory-ceiling";
      else await this.#advance(evaluation, Number.POSITIVE_INFINITY);
    });
  }

  get expandable(): boolean {
    return Boolean(this.evaluation?.outcome?.cut && this.evaluation.room < MAX_ROOM);
  }

  expand() {
    const { evaluation } = this;
    if (!evaluation || !this.expandable) return;
    evaluation.room *= 4;
    void this.#attempt(evaluation, async () => {
      evaluation.outcome = await this.evaluator.call("outcome", evaluation.room);
    });
  }

  #abandon() {
    const large = this.evaluation?.outcome?.pause === "memory" || (this.evaluation?.steps ?? 0) > STEP_BUDGET;
    this.evaluation = undefined;
    if (large) discard(this.evaluator);
    this.changed.emit();
  }

  async #advance(evaluation: Evaluation, budget: number) {
    this.#stopping = false;
    while (evaluation === this.evaluation) {
      const pause = await this.evaluator.call("step", STEPS_PER_CALL);
      if (evaluation !== this.evaluation) return;
      evaluation.steps += STEPS_PER_CALL;
      if (pause === "steps" && !this.#stopping && evaluation.steps < budget) {
        this.progressed.emit();
        continue;
      }
      evaluation.outcome = await this.evaluator.call("outcome", evaluation.room);
      evaluation.steps = evaluation.outcome.steps;
      if (pause === "steps") evaluation.state = this.#stopping ? "stopped" : "out-of-steps";
      else evaluation.state = pause === "memory" ? "out-of-memory" : "finished";
      return;
    }
  }

  async #attempt(evaluation: Evaluation, work: () => Promise<void>) {
    try {
      await work();
    } catch (error) {
      evaluation.state = "broken";
      evaluation.outcome = undefined;
      evaluation.cause = causeOf(error);
    }
    if (evaluation === this.evaluation) this.changed.emit();
  }
}
