// The list of completions that hangs from the word being typed.

import { StateEffect, StateField } from "@codemirror/state";
import { EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { el, fill } from "../dom";
import type { Completion } from "../generated/api";

export interface Offer {
  /** Where the word starts. It ends at the cursor. */
  from: number;
  names: Completion[];
  selected: number;
  /** Whether the user asked for it with a key. */
  asked: boolean;
  /** When it appeared. */
  shown: number;
  /** The word has changed. The list stays until the next one comes, so that it does not flicker. */
  outdated?: boolean;
}

const ID = "completions";
const optionId = (index: number) => `${ID}-${index}`;

export const setOffer = StateEffect.define<Offer | null>();

export const offerField = StateField.define<Offer | null>({
  create: () => null,
  update(offer, transaction) {
    const effect = transaction.effects.findLast((effect) => effect.is(setOffer));
    if (effect) return effect.value;
    if (!offer || (!transaction.docChanged && !transaction.selection)) return offer;
    const typing = transaction.isUserEvent("input.type") || transaction.isUserEvent("delete.backward");
    const word = transaction.newDoc.sliceString(offer.from, transaction.newSelection.main.head);
    return typing && /^[\w']+$/.test(word) ? { ...offer, outdated: true } : null;
  },
});

export function accept(view: EditorView, { from, names, selected }: Offer) {
  const insert = names[selected]?.name ?? "";
  view.dispatch({
    changes: { from, to: view.state.selection.main.head, insert },
    selection: { anchor: from + insert.length },
    scrollIntoView: true,
    userEvent: "input.complete",
  });
}

class List {
  readonly #view: EditorView;
  // As a popover it is drawn above everything, and no panel clips it.
  readonly #element = el("ul", { id: ID, role: "listbox", "aria-label": "Completions", popover: "manual" });
  readonly #onScroll = () => this.#place();

  constructor(view: EditorView) {
    this.#view = view;
    view.dom.append(this.#element);
    // A click must leave the keyboard in the editor.
    this.#element.addEventListener("mousedown", (event) => event.preventDefault());
    addEventListener("scroll", this.#onScroll, true);
  }

  update({ state, startState, geometryChanged }: ViewUpdate) {
    const offer = state.field(offerField);
    const before = startState.field(offerField, false);
    if (offer !== before) {
      this.#element.togglePopover(offer !== null);
      if (offer?.names !== before?.names) fill(this.#element, ...(offer ? this.#options(offer) : []));
      for (const [index, option] of [...this.#element.children].entries()) {
        option.ariaSelected = String(index === offer?.selected);
        if (index === offer?.selected) option.scrollIntoView({ block: "nearest" });
      }
    }
    if (offer !== before || geometryChanged) this.#place();
  }

  #options(offer: Offer) {
    return offer.names.map(({ name, type }, selected) => {
      const option = el("li", { id: optionId(selected), role: "option" }, name, el("span", {}, type));
      option.addEventListener("click", () => accept(this.#view, { ...offer, selected }));
      return option;
    });
  }

  /** Under the word, or over it where there is no room. */
  #place() {
    if (!this.#view.state.field(offerField)) return;
    this.#view.requestMeasure({
      key: this,
      read: (view) => {
        const word = view.coordsAtPos(view.state.field(offerField)?.from ?? 0);
        const frame = view.scrollDOM.getBoundingClientRect();
        if (!word || word.bottom < frame.top || word.top > frame.bottom) return { visibility: "hidden" };
        const { width, height } = this.#element.getBoundingClientRect();
        const floor = visualViewport ? visualViewport.offsetTop + visualViewport.height : innerHeight;
        const top = word.bottom + height > floor && word.top > height ? word.top - height : word.bottom;
        const left = Math.max(0, Math.min(word.left, document.documentElement.clientWidth - width));
        return { visibility: "", top: `${top}px`, left: `${left}px` };
      },
      write: (style) => Object.assign(this.#element.style, style),
    });
  }

  destroy() {
    this.#element.remove();
    removeEventListener("scroll", this.#onScroll, true);
  }
}

export const completionList = [
  offerField,
  ViewPlugin.fromClass(List),
  EditorView.contentAttributes.from(offerField, (offer) => ({
    "aria-autocomplete": "list",
    ...(offer && {
      "aria-haspopup": "listbox",
      "aria-controls": ID,
      "aria-activedescendant": optionId(offer.selected),
    }),
  })),
];
