// Completion of the names in scope, each with its type: when to offer it, and its keys.

import type { EditorState, Text } from "@codemirror/state";
import { type EditorView, type KeyBinding, keymap, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { Completion } from "../generated/api";
import { accept, completionList, type Offer, offerField, setOffer } from "./completion-list";
import { CONSTANTS, KEYWORDS, tokenAround } from "./tokens";

/** The names in scope at an offset that start with `prefix`, the best first. */
export type NamesInScope = (text: Text, offset: number, prefix: string) => Promise<Completion[]>;

const BEFORE_NEW_NAME = /\b(?:let|fun|fix|type|typfun|forall|rec)\s+[\w']*$/;
const LOOKBEHIND = 250;
const TYPING_PAUSE_MS = 100;
/** A key that comes this soon after the list appears was meant for the text. */
const REACTION_MS = 75;
const PAGE = 6;

/** The start of a name that is to be completed, or undefined if nothing should be offered. */
function prefixAtCursor({ doc, selection }: EditorState, asked: boolean): string | undefined {
  const { head } = selection.main;
  const kind = tokenAround(doc, head - 1)?.kind;
  if (kind === "comment" || kind === "string") return undefined;
  const before = doc.sliceString(Math.max(doc.lineAt(head).from, head - LOOKBEHIND), head);
  const word = /[A-Za-z_][\w']*$/.exec(before)?.[0] ?? "";
  // Unasked, stay out of the way of a word that is finished or new, so that Enter still ends the line.
  const unwelcome =
    word.length < 2 || KEYWORDS.has(word) || CONSTANTS.has(word) || BEFORE_NEW_NAME.test(before);
  return unwelcome && !asked ? undefined : word;
}

class Completer {
  readonly #view: EditorView;
  readonly #namesInScope: NamesInScope;
  #timer?: number;
  /** Stands for the question under way, whose answer alone is shown. */
  #request?: symbol;

  constructor(view: EditorView, namesInScope: NamesInScope) {
    this.#view = view;
    this.#namesInScope = namesInScope;
  }

  update({ state, transactions, docChanged, selectionSet }: ViewUpdate) {
    if (!docChanged && !selectionSet) return;
    this.destroy();
    const offer = state.field(offerField);
    if (offer || transactions.some((transaction) => transaction.isUserEvent("input.type"))) {
      this.#timer = window.setTimeout(() => this.open(offer?.asked ?? false), TYPING_PAUSE_MS);
    }
  }

  async open(asked: boolean) {
    this.destroy();
    const request = Symbol();
    this.#request = request;
    const { state } = this.#view;
    const { head } = state.selection.main;
    const prefix = prefixAtCursor(state, asked);
    const names = prefix === undefined ? [] : await this.#namesInScope(state.doc, head, prefix);
    if (request !== this.#request) return;
    if (prefix === undefined || !names[0] || (names[0].name === prefix && !asked)) return this.close();
    const offer = { from: head - prefix.length, names, selected: 0, asked, shown: Date.now() };
    this.#view.dispatch({ effects: setOffer.of(offer) });
  }

  close() {
    this.destroy();
    if (this.#view.state.field(offerField)) this.#view.dispatch({ effects: setOffer.of(null) });
  }

  destroy() {
    clearTimeout(this.#timer);
    this.#request = undefined;
  }
}

/** A key that is the list's while it is open, and otherwise does what it always does. */
function listKey(key: string, act: (view: EditorView, offer: Offer) => void): KeyBinding {
  const run = (view: EditorView) => {
    const offer = view.state.field(offerField);
    if (!offer || offer.outdated || Date.now() - offer.shown < REACTION_MS) return false;
    act(view, offer);
    return true;
  };
  return { key, run };
}

/** A single step goes round from one end of the list to the other. */
const move = (step: number) => (view: EditorView, offer: Offer) => {
  const { length } = offer.names;
  const target = offer.selected + step;
  const selected =
    Math.abs(step) === 1 ? (target + length) % length : Math.max(0, Math.min(target, length - 1));
  view.dispatch({ effects: setOffer.of({ ...offer, selected }) });
};

export function completion(namesInScope: NamesInScope) {
  const completer = ViewPlugin.define((view) => new Completer(view, namesInScope), {
    eventObservers: {
      blur() {
        // The editor can lose the focus in the middle of an update, when it takes no other.
        queueMicrotask(() => this.close());
      },
    },
  });
  const open = (view: EditorView) => Boolean(view.plugin(completer)?.open(true));
  const close = (view: EditorView) => {
    const wasOpen = view.state.field(offerField) !== null;
    view.plugin(completer)?.close();
    return wasOpen;
  };
  return [
    completionList,
    completer,
    keymap.of([
      { key: "Ctrl-Space", run: open },
      { mac: "Alt-`", run: open },
      { mac: "Alt-i", run: open },
      { key: "Escape", run: close },
      listKey("ArrowDown", move(1)),
      listKey("ArrowUp", move(-1)),
      listKey("PageDown", move(PAGE)),
      listKey("PageUp", move(-PAGE)),
      listKey("Enter", accept),
      listKey("Tab", accept),
    ]),
  ];
}
