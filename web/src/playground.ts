// The heart of the page: a text and a view go to the checker, and only an answer to the latest is drawn.

import { EditorState, type Extension, StateEffect, type Text } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import type { Answer } from "./checker/answer";
import { Checker } from "./checker/checker";
import { Failure } from "./checker/client";
import { setLighting } from "./editor/highlights";
import { editorSetup } from "./editor/setup";
import { setDiagnostics } from "./editor/underlines";
import type { Report, Span } from "./generated/api";
import { Lights } from "./lights";
import { Signal } from "./signal";
import { sameSpan } from "./spans";
import { type Ask, NO_QUESTION, START, type View } from "./view";

/** What the checker said of a text and a view. */
export interface Outcome {
  text: Text;
  view: View;
  report: Report;
  answer: Answer;
}

/** Longer than most gaps between the keys of a word. */
const TYPING_PAUSE_MS = 150;

export class Playground {
  readonly editor: EditorView;
  readonly checker = new Checker();
  readonly lights = new Lights();

  /** Another program was opened. */
  readonly opened = new Signal();
  /** The user changed the text. */
  readonly edited = new Signal();
  /** The view changed, as it also does with each edit and opening. */
  readonly viewChanged = new Signal();
  /** There is a new `outcome` or `failure`. */
  readonly answered = new Signal();
  /** Follows `answered`, but during typing only in a pause. For work that would hold up the next highlight. */
  readonly rested = new Signal();

  view = START;
  outcome?: Outcome;
  failure?: Failure;
  /** While set, nothing is sent to the checker. An edit clears it. */
  paused = false;
  /** Resolves once the checker has answered for the latest view. */
  caughtUp = Promise.resolve();

  readonly #extensions: Extension[];
  #preview?: Ask;
  #asking = false;
  /** The latest view that was answered or failed. */
  #settled?: View;
  /** The view that the latest edit led to. */
  #typed?: View;
  #restTimer?: number;
  #drawing = false;

  constructor(parent: HTMLElement) {
    this.#extensions = [editorSetup, EditorView.updateListener.of((update) => this.#follow(update))];
    this.editor = new EditorView({
      parent,
      extensions: this.#extensions,
      dispatchTransactions: (transactions, editor) => {
        const edit = transactions.findLast(({ docChanged }) => docChanged);
        if (edit) this.checker.hurry();
        // The worker checks the new text while the editor is still laying it out.
        if (edit && !this.#asking) this.checker.prepare(edit.newDoc);
        editor.update(transactions);
      },
    });
    this.lights.changed.listen(() => this.#drawing || this.#paint());
  }

  get text(): Text {
    return this.editor.state.doc;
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
    this.#startAt((view.pin ?? view.selection)[0]);
    this.lights.forget();
    this.checker.hurry();
    this.#setView({ ...view });
    this.opened.emit();
  }

  /** Changes the view. To move the selection, use `select`. */
  update(change: Partial<Omit<View, "selection">>) {
    this.#setView({ ...this.view, ...change });
  }

  /** Changes what the inspector asks, which takes the highlights back from any other panel. */
  inquire(change: Partial<Omit<View, "selection">>) {
    this.lights.release("panel");
    this.update({ cast: undefined, ...change });
  }

  select([anchor, head]: Span) {
    this.editor.dispatch({ selection: { anchor, head }, scrollIntoView: true });
  }

  /** Scrolls the code to a position, and leaves the cursor where it is. */
  reveal(position: number) {
    const within = Math.min(position, this.text.length);
    this.editor.dispatch({ effects: EditorView.scrollIntoView(within, { yMargin: 48 }) });
  }

  /** Lights the slice for another question until it is called without one. */
  async preview(ask?: Ask) {
    if (ask && JSON.stringify(ask) === JSON.stringify(this.#preview)) return;
    this.#preview = ask;
    if (!ask) return this.lights.release("hover");
    // A failure here is met again, and reported, if the user goes on to click.
    const reply = await this.checker.ask(this.text, "answer", { ...this.view, ask }).catch(() => undefined);
    if (reply && this.#preview === ask) this.lights.show("hover", reply.value.lighting);
  }

  /** Whether the outcome is about the text as it stands, so that its positions can be used. */
  get current(): boolean {
    return this.outcome?.text === this.text;
  }

  retry() {
    this.paused = false;
    this.update({});
  }

  /** Scrolls the code and not the page, where a lesson's notes must stay in sight. */
  #startAt(position: number) {
    this.editor.requestMeasure({
      key: this,
      read: (editor) => {
        const { top, bottom } = editor.lineBlockAt(Math.min(position, editor.state.doc.length));
        const height = editor.scrollDOM.clientHeight;
        return bottom + editor.defaultLineHeight < height ? 0 : top - height / 2;
      },
      write: (top, editor) => editor.scrollDOM.scrollTo({ top }),
    });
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
    if (docChanged) {
      this.paused = false;
      this.#typed = view;
      this.lights.forget();
    }
    if (docChanged || !pin) {
      view.cast = undefined;
      this.lights.release("panel");
    }
    this.#setView(view);
    if (docChanged) this.edited.emit();
  }

  #setView(view: View) {
    this.view = view;
    this.#preview = undefined;
    clearTimeout(this.#restTimer);
    if (!this.#asking) this.caughtUp = this.#ask();
    this.viewChanged.emit();
  }

  /** One question is under way at a time, so a burst of keys costs no more than its first and last. */
  async #ask() {
    this.#asking = true;
    try {
      while (this.#settled !== this.view && !this.paused) {
        const { text, view } = this;
        const reply = await this.checker.ask(text, "answer", view).catch(asFailure);
        if (view !== this.view) continue;
        this.#settled = view;
        if (reply instanceof Failure) this.#draw(undefined, reply);
        else this.#draw({ text, view, report: reply.report, answer: reply.value });
      }
    } finally {
      this.#asking = false;
    }
  }

  #draw(outcome: Outcome | undefined, failure?: Failure) {
    const typed = this.view === this.#typed;
    const effects: StateEffect<unknown>[] = [];
    if (!outcome || outcome.text !== this.outcome?.text) {
      effects.push(setDiagnostics.of(outcome?.report.diagnostics ?? []));
    }
    // New folds move the lines. Told where it will end up, the editor draws them once and not twice.
    if (typed && this.view.mode === "fold")
      effects.push(EditorView.scrollIntoView(this.editor.state.selection.main.head));
    this.outcome = outcome;
    this.failure = failure;

    // An update of the editor lays out the page, so it has only one, after the panels have changed.
    this.#drawing = true;
    try {
      this.lights.show("slice", outcome?.answer.lighting ?? { layers: [] });
      if (!this.#preview) this.lights.release("hover");
      this.answered.emit();
      if (typed) this.#restTimer = window.setTimeout(() => this.rested.emit(), TYPING_PAUSE_MS);
      else this.rested.emit();
    } finally {
      this.#drawing = false;
    }
    this.#paint(effects);
    // Asking for a height has the editor lay itself out now, in the wait for the next frame and not within it.
    if (typed) this.editor.lineBlockAtHeight(0);
  }

  #paint(also: StateEffect<unknown>[] = []) {
    this.editor.dispatch({ effects: [setLighting.of(this.lights.current), ...also] });
  }
}

function asFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  throw error;
}
