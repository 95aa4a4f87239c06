import { computed, effect, type ReadonlySignal, signal, untracked } from "@preact/signals";

/** The tuple in the bound has TypeScript read `[a, b]` as a pair, and not as a list. */
type Parts = readonly [unknown, ...unknown[]];

/** `wanted` turns false once the question has changed, so that long work can give up. */
type Ask<Question, Answer> = (question: Question, wanted: () => boolean) => Promise<Answer>;

/**
 * Keeps an answer in step with a question that is read from signals. Only the latest answer counts: one
 * that comes after the question has changed is dropped. One question is under way at a time, so a burst
 * of changes costs no more than its first and last.
 */
export class Latest<Question extends Parts, Answer> {
  /** Resolves once no question is under way. */
  idle = Promise.resolve();

  readonly #question: ReadonlySignal<Question | undefined>;
  readonly #settled = signal<{ question: Question; answer: Answer }>();
  readonly #ask: Ask<Question, Answer>;
  #asking = false;

  /** A question is new when one of its parts is another object or value. Undefined asks nothing. */
  constructor(question: () => Question | undefined, ask: Ask<Question, Answer>) {
    let asked: Question | undefined;
    this.#ask = ask;
    this.#question = computed(() => {
      const next = question();
      if (!asked || !next?.every((part, at) => part === asked?.[at])) asked = next;
      return asked;
    });
    effect(() => {
      if (!this.#question.value) this.#settled.value = undefined;
      else if (!this.#asking) this.idle = untracked(() => this.#catchUp());
    });
  }

  get pending(): boolean {
    return this.#question.value !== undefined && this.#question.value !== this.#settled.value?.question;
  }

  /** The answer to the question as it stands. */
  get current(): Answer | undefined {
    return this.pending ? undefined : this.last;
  }

  /** Stays while the next answer is on its way, so that what is drawn from it does not flicker. */
  get last(): Answer | undefined {
    return this.#question.value && this.#settled.value?.answer;
  }

  onAnswer(listener: (answer: Answer) => void) {
    this.#settled.subscribe((settled) => settled && listener(settled.answer));
  }

  async #catchUp() {
    this.#asking = true;
    try {
      while (this.pending) {
        const question = this.#question.value as Question;
        const wanted = () => question === this.#question.peek();
        const answer = await this.#ask(question, wanted);
        if (wanted()) this.#settled.value = { question, answer };
      }
    } finally {
      this.#asking = false;
    }
  }
}
