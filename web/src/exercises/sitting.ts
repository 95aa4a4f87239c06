// One go at one exercise: the student's answer so far, and the last thing that was said of it.

import type { Text } from "@codemirror/state";
import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { Example, Exercise } from "../examples/example";
import type { Lit, Span } from "../generated/api";
import type { Attempt, Feedback, Help, Prompt } from "../generated/exercise";
import type { Lighting, Tone } from "../spans";
import type { Playground } from "../state/playground";
import { causeOf } from "../words";
import type { Mark } from "./progress";

export const HELP: readonly Help[] = ["nudge", "source", "answer"];

export interface Said {
  feedback: Feedback;
  /** The step of help that this is. Without one it is a verdict. */
  help?: Help;
  text: Text;
  attempt: Attempt;
}

function layer(tone: Tone, label: string, lit: Lit[]) {
  const spans = Uint32Array.from(lit.flatMap(({ span, role }) => [...span, Number(role === "source")]));
  return lit.length > 0 ? [{ tone, label, spans }] : [];
}

export class Sitting {
  readonly example: Example;
  readonly exercise: Exercise;
  readonly prompt = signal<Prompt>();
  /** Positions among the prompt's choices. */
  readonly picked = signal<ReadonlySet<number>>(new Set());
  readonly written = signal("");
  readonly said = signal<Said>();
  /** How many steps of help have been given. */
  readonly helped = signal(0);
  readonly solved = signal(false);
  /** Set once the student turns to the inspector, which is hidden until then. */
  readonly exploring = signal(false);
  /** Why the exercise cannot be set, or the last answer could not be marked. */
  readonly trouble = signal<string>();
  readonly attempt: ReadonlySignal<Attempt>;
  readonly lighting: ReadonlySignal<Lighting>;

  readonly #playground: Playground;
  readonly #onSolved: (mark: Mark) => void;
  /** Counts the checks and the steps of help, since only the latest is shown. */
  #asked = 0;

  constructor(example: Example, exercise: Exercise, playground: Playground, onSolved: (mark: Mark) => void) {
    this.example = example;
    this.exercise = exercise;
    this.#playground = playground;
    this.#onSolved = onSolved;
    this.attempt = computed(() => {
      const choices = this.prompt.value?.choices ?? [];
      const picks = choices
        .filter((_, choice) => this.picked.value.has(choice))
        .map(([first]) => first as Span);
      return { picks, written: this.written.value };
    });
    this.lighting = computed(() => {
      const { has = [], expected = [] } = this.#onThisText?.feedback ?? {};
      const layers = [...layer("has", "Has type", has), ...layer("expected", "Expected type", expected)];
      return { layers, focus: this.prompt.value?.focus ?? undefined };
    });
  }

  /** Whether the last thing said is about the answer as it stands. */
  get isFresh(): boolean {
    return this.#onThisText?.attempt === this.attempt.value;
  }

  get isRight(): boolean {
    return this.isFresh && this.said.value?.feedback.right === true;
  }

  get culprit(): Span | undefined {
    return (this.isFresh && this.said.value?.feedback.culprit) || undefined;
  }

  /** Whether the inspector would no longer give anything away. */
  get isOver(): boolean {
    return this.solved.value || this.helped.value === HELP.length;
  }

  async begin() {
    const { checker, text } = this.#playground;
    try {
      this.prompt.value = (await checker.ask(text, "prompt", this.exercise.task)).value;
    } catch (error) {
      this.trouble.value = `This exercise cannot be set. ${causeOf(error)}`;
    }
  }

  toggle(choice: number) {
    const picked = new Set(this.picked.value);
    if (!picked.delete(choice)) picked.add(choice);
    this.picked.value = picked;
  }

  async check() {
    const { checker, text } = this.#playground;
    const feedback = await this.#hear(checker.ask(text, "mark", this.exercise.task, this.attempt.value));
    if (!feedback?.right) return;
    this.solved.value = true;
    this.#onSolved(this.helped.value === HELP.length ? "shown" : "solved");
  }

  /** Gives the next step, or the last one again. */
  async help() {
    const { checker, text } = this.#playground;
    this.helped.value = Math.min(this.helped.value + 1, HELP.length);
    const step = HELP[this.helped.value - 1] as Help;
    await this.#hear(checker.ask(text, "help", this.exercise.task, step), step);
  }

  get #onThisText(): Said | undefined {
    return this.#playground.text === this.said.value?.text ? this.said.value : undefined;
  }

  async #hear(reply: Promise<{ value: Feedback }>, help?: Help): Promise<Feedback | undefined> {
    const turn = ++this.#asked;
    const [text, attempt] = [this.#playground.text, this.attempt.value];
    try {
      const { value } = await reply;
      // The exercise's own words know more than the general ones.
      const feedback = { ...value, message: (help && this.exercise.help?.[help]) || value.message };
      if (turn !== this.#asked) return undefined;
      this.said.value = { feedback, help, text, attempt };
      this.trouble.value = undefined;
      return feedback;
    } catch (error) {
      if (turn === this.#asked) this.trouble.value = `That could not be marked. ${causeOf(error)}`;
      return undefined;
    }
  }
}
