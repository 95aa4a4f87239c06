// A type drawn as clickable components. It knows nothing of what a click leads to.

import { button, type Child, el, fill, onRest } from "../dom";
import type { TypeToken } from "../generated/api";
import type { Tone } from "../spans";

export interface TypeListener {
  /** `combine` says that a modifier key was down, to add the component to those already picked. */
  pick(path: string, combine: boolean): void;
  /** The pointer or the keyboard rests on a component or, without a path, has left it. */
  preview(path?: string): void;
}

export interface TypeState {
  label: string;
  tone: Tone;
  tokens: TypeToken[];
  /** Whether only a part was asked about, so that the asked components are shown pressed. */
  narrowed: boolean;
}

const ARROWS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/** How many "Unfold" buttons a type may have. */
const MAX_ALIASES = 6;

/** Buttons that open a type's aliases or fold them up. `unfold` gets the paths of all that should be open. */
export function aliasButtons(
  tokens: TypeToken[],
  unfolded: string[],
  unfold: (paths: string[]) => void,
): Child[] {
  const aliases = new Map<string, string[]>();
  for (const [index, { alias, text, path }] of tokens.entries()) {
    // An alias is also opened unasked, to show a clash inside it.
    const isOpen = tokens[index + 1]?.text.trim() === "=";
    if (alias && path !== null && !isOpen && !unfolded.includes(path))
      aliases.set(text, [...(aliases.get(text) ?? []), path]);
  }
  const chip = (key: string, paths: string[], ...label: Child[]) =>
    button({ class: "chip", "data-key": key }, () => unfold(paths), ...label);
  return [
    ...[...aliases]
      .slice(0, MAX_ALIASES)
      .map(([name, paths], index) =>
        chip(`alias ${index}`, [...unfolded, ...paths], "Unfold ", el("code", {}, name)),
      ),
    unfolded.length > 0 && chip(aliases.size > 0 ? "fold" : "alias 0", [], "Fold up"),
  ];
}

export class TypeView {
  readonly element = el("div", { role: "group" });
  readonly #listener: TypeListener;
  #buttons: HTMLButtonElement[] = [];
  #shape?: string;

  constructor(listener: TypeListener) {
    this.#listener = listener;
    this.element.addEventListener("keydown", ({ key, target }) => {
      const step = ARROWS[key];
      if (step) this.#buttons[this.#buttons.indexOf(target as HTMLButtonElement) + step]?.focus();
    });
  }

  /** The buttons are kept while the type reads the same, so a click or a key in progress is not lost. */
  show({ label, tone, tokens, narrowed }: TypeState) {
    this.element.className = `type ${tone}`;
    this.element.setAttribute("aria-label", label);
    const shape = JSON.stringify(tokens.map(({ text, path }) => [text, path]));
    if (shape !== this.#shape) {
      this.#shape = shape;
      fill(
        this.element,
        ...tokens.map(({ text, path }, index) => (path === null ? text : this.#component(text, path, index))),
      );
      this.#buttons = [...this.element.querySelectorAll("button")];
    }
    const components = tokens.filter(({ path }) => path !== null);
    for (const [index, { asked, clash }] of components.entries()) {
      const component = this.#buttons[index];
      component?.setAttribute("aria-pressed", String(narrowed && asked));
      component?.classList.toggle("unasked", !asked);
      component?.classList.toggle("clash", clash);
      component?.setAttribute(
        "title",
        clash ? "This part clashes with the other type" : "Show the code behind this part",
      );
    }
  }

  #component(text: string, path: string, index: number) {
    const component = button(
      { class: "component", "data-path": path, "data-key": index },
      (event) => this.#listener.pick(path, event.shiftKey || event.ctrlKey || event.metaKey),
      text,
    );
    onRest(
      component,
      () => this.#preview(path),
      () => this.#preview(undefined),
    );
    return component;
  }

  /** A component can be several buttons, such as a list's two brackets, and they answer together. */
  #preview(path: string | undefined) {
    for (const component of this.#buttons)
      component.classList.toggle("previewed", component.dataset.path === path);
    this.#listener.preview(path);
  }
}
