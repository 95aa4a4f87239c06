// The heart of the page: a text and a view go to the checker, and an outcome comes back.

import { EditorState, type Extension, StateEffect, Text } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { batch, computed, effect, signal } from "@preact/signals";
import type { Answer } from "../checker/answer";
import { Checker } from "../checker/checker";
import { asFailure, Failure } from "../checker/client";
import { editorSetup } from "../editor/setup";
import type { Report, Span } from "../generated/api";
import { type Lighting, sameSpan } from "../spans";
import { NO_QUESTION, START, type View } from "../view";
import { Emitter } from "./emitter";
import { Latest } from "./latest";

/** What the checker said of a text and a view. */
export interface Outcome {
  text: Text;
  view: View;
  report: Report;
  answer: Answer;
}

/** Longer than most gaps between the keys of a word. */
const TYPING_PAUSE_MS = 150;

/**
 * Whether to show the answer with inference. For an earlier view of the same focus it stands in until its
 * successor comes, or the checker's own would flash by.
 */
function supersedes(inferred: Outcome, checked: Outcome): boolean {
  if (inferred.text !== checked.text) return false;
  if (inferred.view === checked.view) return inferred.answer.inferential;
  const needed = inferred.answer.inferential || checked.view.ask?.pane === "uses";
  return needed && sameSpan(inferred.answer.focus.span, checked.answer.focus.span);
}

/** Its getters read signals, so a component or an effect that uses one follows it. */
export class Playground {
  readonly editor: EditorView;
  readonly checker = new Checker();
  /** A worker of its own for inference and fixes, so that the first highlight never waits for them. */
  readonly inferrer = new Checker();
  /** The user changed the text. */
  readonly edited = new Emitter();
  /** While set, nothing is sent to the checker. An edit clears it. */
  readonly paused = signal(false);
  /** While set there is no outcome, and so nothing on the page tells a type or a problem. */
  readonly hushed = signal(false);
  /** Set to have the code scroll to the slice, once the answers under way have lit it. */
  readonly revealing = signal(false);

  readonly #extensions: Extension[];
  readonly #text = signal(Text.empty);
  /** Undefined until a program is opened. */
  readonly #view = signal<View>();
  /** Set from an edit until the typing pauses. */
  readonly #typing = signal(false);
  readonly #rested = signal<Outcome>();

  readonly #answers = new Latest(
    () => (this.#view.value && !this.paused.value && !this.hushed.value ? [this.text, this.view] : undefined),
    ([text, view]) => this.#ask(text, view, false),
  );
  readonly #inferences = new Latest(
    () => {
      const checked = this.#answers.current;
      return checked && !(checked instanceof Failure) && !this.typing
        ? [checked.text, checked.view]
        : undefined;
    },
    ([text, view]) => this.#ask(text, view, true),
  );
  readonly #inference = signal<Outcome | Failure>();
  readonly #reply = computed(() => {
    const checked = this.#answers.last;
    const { inferred } = this;
    return checked && inferred && !(checked instanceof Failure) && supersedes(inferred, checked)
      ? inferred
      : checked;
  });

  constructor() {
    this.#extensions = [editorSetup, EditorView.updateListener.of((update) => this.#follow(update))];
    this.editor = new EditorView({
      extensions: this.#extensions,
      dispatchTransactions: (transactions, editor) => {
        const edit = transactions.findLast(({ docChanged }) => docChanged);
        if (edit) this.#hurry();
        // The worker checks the new text while the editor is still laying it out.
        if (edit && !this.#answers.pending) this.checker.prepare(edit.newDoc);
        editor.update(transactions);
      },
    });
    effect(() => this.#rest());
    this.#inferences.onAnswer((inference) => {
      this.#inference.value = inference;
    });
  }

  get text(): Text {
    return this.#text.value;
  }

  get view(): View {
    return this.#view.value ?? START;
  }

  /** The last answer, which may be to an earlier text or view. */
  get outcome(): Outcome | undefined {
    return this.#reply.value instanceof Failure ? undefined : this.#reply.value;
  }

  get failure(): Failure | undefined {
    return this.#reply.value instanceof Failure ? this.#reply.value : undefined;
  }

  /** The last answer with inference, which comes after the checker's, and during typing only in a pause. */
  get inferred(): Outcome | undefined {
    return this.#inference.value instanceof Failure || this.hushed.value ? undefined : this.#inference.value;
  }

  get inferenceFailure(): Failure | undefined {
    return this.#inference.value instanceof Failure ? this.#inference.value : undefined;
  }

  /** Follows `outcome`, but during typing only in a pause. For what would hold up the next highlight. */
  get rested(): Outcome | undefined {
    return this.#rested.value;
  }

  get typing(): boolean {
    return this.#typing.value;
  }

  /** Whether the outcome is about the text as it stands, so that its positions can be used. */
  get current(): boolean {
    return this.outcome?.text === this.text;
  }

  get checking(): boolean {
    return this.#answers.current === undefined || this.typing;
  }

  get inferring(): boolean {
    return this.#inferences.pending;
  }

  /** Resolves once the checker has answered for the latest view. */
  get caughtUp(): Promise<void> {
    return this.#answers.idle;
  }

  /** Adds to the editor, for this program and later ones. It comes before the standard keys. */
  extend(extension: Extension) {
    this.#extensions.unshift(extension);
    this.editor.dispatch({ effects: StateEffect.reconfigure.of(this.#extensions) });
  }

  /** Replaces the program, and its undo history. */
  open(text: string, view: View) {
    const [anchor, head] = view.selection;
    this.editor.setState(
      EditorState.create({ doc: text, selection: { anchor, head }, extensions: this.#extensions }),
    );
    this.editor.scrollDOM.scrollTop = 0;
    this.#hurry();
    batch(() => {
      this.#text.value = this.editor.state.doc;
      this.#view.value = { ...view };
      this.#typing.value = false;
      this.revealing.value = true;
    });
  }

  /** Changes the view. To move the selection, use `select`. */
  update(change: Partial<Omit<View, "selection">>) {
    batch(() => {
      this.#view.value = { ...this.view, ...change };
      this.#typing.value = false;
    });
  }

  /** Changes what is asked about the focus, which takes the inspector and the lights back from a cast or a step. */
  inquire(change: Partial<Omit<View, "selection">>) {
    this.update({ cast: undefined, step: undefined, ...change });
  }

  select([anchor, head]: Span) {
    this.editor.dispatch({ selection: { anchor, head }, scrollIntoView: true });
  }

  /** What a change of the view would light. Nothing if it fails, which a click goes on to report. */
  async lightingIf(change: Partial<View>): Promise<Lighting | undefined> {
    const inferring = this.outcome?.answer.inferential || change.ask?.pane === "uses";
    const reply = await this.#ask(this.text, { ...this.view, ...change }, inferring);
    return reply instanceof Failure ? undefined : reply.answer.lighting;
  }

  /** What is lit, written as a program. Nothing if that fails. */
  async slicedProgram(): Promise<string | undefined> {
    const inferring = this.outcome?.answer.inferential ?? false;
    const checker = inferring ? this.inferrer : this.checker;
    return (await checker.ask(this.text, "slicedProgram", this.view, inferring).catch(() => undefined))
      ?.value;
  }

  retry() {
    batch(() => {
      this.paused.value = false;
      this.update({});
    });
  }

  #ask(text: Text, view: View, inferring: boolean): Promise<Outcome | Failure> {
    return (inferring ? this.inferrer : this.checker)
      .ask(text, "answer", view, inferring)
      .then(({ report, value }) => ({ text, view, report, answer: value }), asFailure);
  }

  #hurry() {
    this.checker.hurry();
    this.inferrer.hurry();
  }

  #follow({ state, changes, docChanged, selectionSet }: ViewUpdate) {
    if (!docChanged && !selectionSet) return;
    const { from, to } = state.selection.main;
    const { selection, pin, hidden } = this.view;
    if (!docChanged && sameSpan(selection, [from, to])) return;

    const view: View = { ...this.view, selection: [from, to] };
    if (pin) {
      const start = changes.mapPos(pin[0], 1);
      view.pin = [start, Math.max(start, changes.mapPos(pin[1], -1))];
      view.hidden = hidden?.map((position) => changes.mapPos(position, 1));
    } else {
      Object.assign(view, NO_QUESTION);
    }
    if (docChanged || !pin) view.cast = undefined;
    batch(() => {
      this.#text.value = state.doc;
      this.#view.value = view;
      this.#typing.value = docChanged;
      this.revealing.value = false;
      if (docChanged) this.paused.value = false;
    });
    if (docChanged) this.edited.emit();
  }

  #rest(): (() => void) | undefined {
    if (this.#answers.pending) return undefined;
    if (!this.typing) {
      this.#rested.value = this.outcome;
      return undefined;
    }
    const timer = setTimeout(() => {
      this.#typing.value = false;
    }, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }
}
