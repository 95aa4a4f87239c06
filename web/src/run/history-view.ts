// The steps that made and moved a cast, to walk through in either direction, and who is to blame.

import { button, el, onRest, prose } from "../dom";
import type { Blame, History } from "../generated/run";
import type { Lighting } from "../spans";
import { stepLighting } from "./lighting";

export interface HistoryListener {
  visit(lighting: Lighting): void;
  /** Without a lighting, the pointer or the keyboard has left. */
  preview(lighting?: Lighting): void;
}

export class HistoryView {
  readonly element: HTMLElement;
  readonly #listener: HistoryListener;
  readonly #steps: HTMLButtonElement[];
  readonly #back = button({ class: "chip" }, () => this.#move(-1), "Back");
  readonly #forward = button({ class: "chip" }, () => this.#move(1), "Forward");
  #position?: number;

  constructor({ steps, blame }: History, listener: HistoryListener) {
    this.#listener = listener;
    this.#steps = steps.map((step, index) => {
      const entry = this.#entry("step", stepLighting(step), index);
      entry.append(...prose(step.text));
      return entry;
    });
    this.element = el(
      "div",
      { class: "history", role: "group", "aria-label": "History of the cast" },
      el("div", { class: "tools" }, el("h3", {}, "How it got here"), this.#back, this.#forward),
      el("ol", { class: "steps has" }, ...this.#steps.map((step) => el("li", {}, step))),
      blame && this.#blame(blame),
    );
    this.mark(undefined);
  }

  /** Shows which step is lit, if any. */
  mark(position: number | undefined) {
    this.#position = position;
    for (const [index, step] of this.#steps.entries())
      step.setAttribute("aria-current", index === position ? "step" : "false");
    this.#back.setAttribute("aria-disabled", String(position === 0));
    this.#forward.setAttribute("aria-disabled", String(position === this.#steps.length - 1));
  }

  /** From no step, Forward starts at the first and Back at the last. */
  #move(direction: 1 | -1) {
    const from = this.#position ?? (direction === 1 ? -1 : this.#steps.length);
    this.#steps[from + direction]?.click();
  }

  #entry(className: string, lighting: Lighting, position?: number) {
    const entry = button({ class: className }, () => {
      this.#listener.visit(lighting);
      this.mark(position);
    });
    onRest(
      entry,
      () => this.#listener.preview(lighting),
      () => this.#listener.preview(),
    );
    return entry;
  }

  #blame({ span, text }: Blame) {
    const entry = this.#entry("blame", { layers: [], focus: span, focusLabel: "Blamed cast" });
    entry.append(el("b", {}, "Blame. "), ...prose(text));
    return entry;
  }
}
