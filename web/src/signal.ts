/** Tells its listeners that something has happened. */
export class Signal {
  readonly #listeners: (() => void)[] = [];

  listen(listener: () => void) {
    this.#listeners.push(listener);
  }

  emit() {
    for (const listener of this.#listeners) listener();
  }
}
