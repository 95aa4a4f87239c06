/** Tells its listeners that something has happened. What merely is so belongs in a signal. */
export class Emitter {
  readonly #listeners: (() => void)[] = [];

  listen(listener: () => void) {
    this.#listeners.push(listener);
  }

  emit() {
    for (const listener of this.#listeners) listener();
  }
}
