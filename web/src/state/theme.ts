import { signal } from "@preact/signals";
import type { Shelf } from "../store/shelf";

const THEME = "whytype.theme";

/** Follows the system until the user picks the other theme, and again once they pick the system's. */
export class Theme {
  readonly dark = signal(false);
  readonly #settings: Shelf;
  readonly #system = matchMedia("(prefers-color-scheme: dark)");

  constructor(settings: Shelf) {
    this.#settings = settings;
    this.#system.addEventListener("change", () => this.#apply());
    this.#apply();
  }

  toggle() {
    const dark = !this.dark.value;
    if (dark === this.#system.matches) this.#settings.remove(THEME);
    else this.#settings.set(THEME, dark ? "dark" : "light");
    this.#apply();
  }

  #apply() {
    const chosen = this.#settings.get(THEME);
    this.dark.value = chosen === undefined ? this.#system.matches : chosen === "dark";
    document.documentElement.dataset.theme = this.dark.value ? "dark" : "light";
  }
}
