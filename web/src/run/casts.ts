// The selected cast: its two types, its history and its shrunk program, and what each of them lights.

import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import { asFailure, Failure } from "../checker/client";
import type { Span } from "../generated/api";
import type { CastSide, History } from "../generated/run";
import type { TextEdit } from "../generated/witness";
import type { Lighting } from "../spans";
import { Latest } from "../state/latest";
import type { Playground } from "../state/playground";
import type { StepChoice } from "../view";
import type { Evaluator } from "./client";
import type { Unfolded } from "./explain";
import { askedLighting, blameLighting, stepLighting } from "./lighting";
import { placeLighting } from "./placement";
import type { Runner } from "./runner";
import type { Search } from "./search";
import { type CastAsk, castOf, castSubject, FIRST_FAILURE, readSelection, writeSelection } from "./selection";

/** A cast of a run that an evaluator holds. */
interface Located {
  evaluator: Evaluator;
  id: number;
  /** Which of its occurrences in the result, if it has several. */
  nth?: number;
  /** What to say of that occurrence, if not what is said of the cast. */
  message?: string;
  /** What turned the editor's text into the program that ran. */
  edits: TextEdit[];
}

export type CastTab = "History" | "Why" | "Shrink";

/** A step of a history by its position, or the blame that ends it. */
export type Moment = number | "blame";

/** Calls until there is an answer, or none is wanted any more. */
async function inTurns<T>(
  turn: () => Promise<T | undefined>,
  wanted: () => boolean,
): Promise<T | Failure | undefined> {
  while (wanted()) {
    const answer = await turn().catch(asFailure);
    if (answer) return answer;
  }
  return undefined;
}

export class Casts {
  /** Whether the result also shows the casts that only record a type. */
  readonly tagsShown = signal(false);
  /** Whether the code shows where casts were inserted. */
  readonly marked = signal(false);
  readonly tab = signal<CastTab>("History");
  /** Lit in place of the cast. */
  readonly moment = signal<Moment>();
  readonly unfolded = signal<Unfolded>({});

  readonly selection;
  readonly located: ReadonlySignal<Located | undefined>;
  readonly explained;
  readonly history;
  readonly shrunk;
  /** Where the cast stands in the editor's text, unless it is in a call that a search added. */
  readonly outline: ReadonlySignal<Span | undefined>;
  readonly lighting: ReadonlySignal<Lighting | undefined>;

  readonly #playground: Playground;
  readonly #runner: Runner;
  readonly #search: Search;

  constructor(playground: Playground, runner: Runner, search: Search) {
    this.#playground = playground;
    this.#runner = runner;
    this.#search = search;
    const written = computed(() => playground.view.cast);
    this.selection = computed(() => readSelection(written.value));
    this.located = computed(() => this.#locate());

    /** Its parts are the same for as long as the cast is. */
    const identity = () => {
      const cast = this.located.value;
      return cast && ([cast.evaluator, cast.id, cast.nth, playground.text] as const);
    };
    computed(() => this.selection.value?.subject).subscribe(() => {
      this.tab.value = playground.view.step ? "Why" : "History";
      this.moment.value = undefined;
      this.unfolded.value = {};
    });
    this.explained = new Latest(
      () => {
        const cast = identity();
        const { step, expanded, rules } = playground.view;
        return (
          cast && ([this.selection.value ?? {}, this.unfolded.value, step, expanded, rules, ...cast] as const)
        );
      },
      // A link may name a cast that this run does not have.
      ([ask, unfolded, step, expanded, rules, evaluator, id]) =>
        evaluator.call("explain", id, ask, unfolded, { step, expanded, rules }).catch(() => undefined),
    );
    this.history = new Latest(
      () => this.explained.last && identity(),
      ([evaluator, id, nth], wanted) => inTurns(() => evaluator.call("history", id, nth), wanted),
    );
    this.shrunk = new Latest(
      () => (this.tab.value === "Shrink" ? identity() : undefined),
      ([evaluator, id], wanted) => inTurns(() => evaluator.call("shrink", id), wanted),
    );
    const asked = computed(() => this.explained.last && this.#place(askedLighting(this.explained.last)));
    this.outline = computed(() => asked.value?.focus);
    this.lighting = computed(() => {
      const [history, moment] = [this.history.current, this.moment.value];
      if (history && !(history instanceof Failure) && moment !== undefined)
        return this.lightingAt(history, moment);
      return asked.value;
    });
  }

  /** Whether a cast is selected, and not yet explained. */
  get busy(): boolean {
    if (!this.selection.value || !this.#playground.outcome) return false;
    const looking = this.#search.active
      ? !this.#search.found
      : !this.#runner.current?.outcome && this.#runner.busy;
    return looking || this.explained.pending;
  }

  /** Selects a cast of the result, or of the code. */
  pick(id: number, side?: CastSide, nth?: number) {
    if (this.#runner.current) this.#select(castSubject(id, nth), { side });
  }

  /** Asks about the cast that is selected. */
  ask(ask: CastAsk) {
    const subject = this.selection.value?.subject;
    if (subject) this.#select(subject, ask);
  }

  unfold(side: CastSide, paths: string[]) {
    batch(() => {
      this.unfolded.value = { ...this.unfolded.value, [side]: paths };
      // The parts that were picked may be the ones that are folded away.
      this.ask({ side });
    });
  }

  goTo(moment: Moment) {
    batch(() => {
      this.ask({});
      this.moment.value = moment;
    });
  }

  lightingAt({ steps, blame }: History, moment: Moment): Lighting | undefined {
    const step = moment === "blame" ? undefined : steps[moment];
    const lighting = step ? stepLighting(step) : blame && blameLighting(blame);
    return lighting ? this.#place(lighting) : undefined;
  }

  /** What another question about the selected cast would light. */
  async lightingFor(ask: CastAsk, step?: StepChoice): Promise<Lighting | undefined> {
    const cast = this.located.value;
    const explained = await cast?.evaluator
      .call("explain", cast.id, ask, this.unfolded.value, { step, expanded: this.#playground.view.expanded })
      .catch(() => undefined);
    return explained && this.#place(askedLighting(explained));
  }

  /** What `pick` would light. */
  async lightingOf(id: number, side?: CastSide): Promise<Lighting | undefined> {
    if (!this.#runner.current) return undefined;
    const explained = await this.#runner.evaluator.call("explain", id, { side }).catch(() => undefined);
    return explained && askedLighting(explained);
  }

  #select(subject: string, ask: CastAsk) {
    batch(() => {
      this.moment.value = undefined;
      this.#playground.update({ cast: writeSelection({ ...ask, subject }), step: undefined });
      this.#playground.revealing.value = true;
    });
  }

  #place(lighting: Lighting): Lighting {
    const edits = this.located.value?.edits ?? [];
    return edits.length > 0 ? placeLighting(edits, lighting) : lighting;
  }

  #locate(): Located | undefined {
    const subject = this.selection.value?.subject;
    if (subject === undefined) return undefined;
    if (this.#search.active) {
      const { found, evaluator } = this.#search;
      return typeof found === "object" && found.cast
        ? { evaluator, id: found.cast.id, edits: found.edits }
        : undefined;
    }
    const outcome = this.#runner.current?.outcome;
    const first = subject === FIRST_FAILURE ? outcome?.casts.find(({ failed }) => failed) : undefined;
    const { id, nth } = castOf(subject) ?? { id: first?.id };
    if (!outcome || id === undefined) return undefined;
    const occurrence = nth === undefined ? undefined : outcome.pieces.filter(({ cast }) => cast === id)[nth];
    return {
      evaluator: this.#runner.evaluator,
      id,
      nth,
      message: occurrence?.message ?? undefined,
      edits: [],
    };
  }
}
