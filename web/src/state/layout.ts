// How the page is arranged, and which of its parts are open. None of it is kept in a link.

import { computed, type Signal, signal } from "@preact/signals";

export type DialogName = "lessons" | "gallery" | "drafts" | "reference" | "keys" | "maker";

const SHEET_UNDER_NOTES = 30;

/** The share of the page, in percent, that a divider gives to a panel. */
export class Share {
  readonly least: number;
  readonly usual: number;
  readonly most: number;
  readonly #percent: Signal<number>;

  constructor(least: number, usual: number, most: number) {
    this.least = least;
    this.usual = usual;
    this.most = most;
    this.#percent = signal(usual);
  }

  get percent(): number {
    return this.#percent.value;
  }

  set percent(percent: number) {
    this.#percent.value = Math.min(this.most, Math.max(this.least, percent));
  }
}

export class Layout {
  readonly notes = new Share(12, 19, 32);
  readonly side = new Share(22, matchMedia("(width >= 68rem)").matches ? 33 : 42, 55);
  /** The problems and the result, of the side's height, while one of them is open. */
  readonly lower = new Share(15, 32, 75);
  /** On a phone the side is a sheet under the code. */
  readonly sheet = new Share(20, 43, 62);

  readonly dialog = signal<DialogName>();
  readonly menuOpen = signal(false);
  readonly showMenuOpen = signal(false);
  readonly linkFieldOpen = signal(false);
  /** Counts only where the notes have no column of their own. */
  readonly notesOpen = signal(matchMedia("(width >= 38rem)").matches);
  readonly problemsOpen = signal(false);
  readonly resultOpen = signal(false);
  /** Undefined until the user chooses: closed, unless the rules are on show. */
  readonly derivationOpen = { has: signal<boolean>(), expected: signal<boolean>() };
  readonly definitionsOpen = signal(false);
  /** While it is set, a plain click adds to the question, as there is no Shift on a phone. */
  readonly combining = signal(false);

  constructor() {
    // On a phone they would otherwise leave the inspector no room.
    computed(() => this.problemsOpen.value || this.resultOpen.value).subscribe((open) => {
      this.sheet.percent = open ? this.sheet.most : this.sheet.usual;
    });
  }

  /** On a phone the sheet makes room for them. */
  showNotes(open: boolean) {
    this.notesOpen.value = open;
    this.sheet.percent = open ? SHEET_UNDER_NOTES : this.sheet.usual;
  }
}

export function flip(toggle: Signal<boolean>) {
  toggle.value = !toggle.value;
}
