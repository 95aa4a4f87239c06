// Messages about the page itself, as opposed to the program.

import { signal } from "@preact/signals";

const TOAST_MS = 4000;

export interface Action {
  label: string;
  run(): void;
}

export interface Notice {
  topic: string;
  message: string;
  actions: Action[];
  /** One that the user has closed stays on record, so that the next key press does not bring it back. */
  closed?: boolean;
}

export class Notices {
  readonly all = signal<Notice[]>([]);
  readonly toasted = signal("");
  #timer?: number;

  /** Stays until it is dismissed, or replaced by another on the same topic. */
  notify(topic: string, message: string, ...actions: Action[]) {
    if (this.all.peek().some((notice) => notice.topic === topic && notice.message === message)) return;
    this.all.value = [...this.#without(topic), { topic, message, actions }];
  }

  dismiss(topic: string) {
    const others = this.#without(topic);
    if (others.length < this.all.peek().length) this.all.value = others;
  }

  close(notice: Notice) {
    this.all.value = [...this.#without(notice.topic), { ...notice, closed: true }];
  }

  /** Confirms something briefly. */
  toast(message: string) {
    this.toasted.value = message;
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => {
      this.toasted.value = "";
    }, TOAST_MS);
  }

  #without(topic: string): Notice[] {
    return this.all.peek().filter((notice) => notice.topic !== topic);
  }
}
