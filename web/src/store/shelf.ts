// The browser's storage, which may be blocked or full. What it will not take is kept until the tab closes.

export class Shelf {
  readonly #storage: () => Storage | undefined;
  readonly #unsaved = new Map<string, string>();

  /** Merely naming `localStorage` throws where it is blocked, hence the function. */
  constructor(storage: () => Storage | undefined) {
    this.#storage = storage;
  }

  /** Whether closing the tab would lose something under `prefix`. */
  hasUnsaved(prefix: string): boolean {
    return [...this.#unsaved.keys()].some((key) => key.startsWith(prefix));
  }

  keys(): string[] {
    const stored = this.#use((storage) =>
      Array.from({ length: storage.length }, (_, at) => storage.key(at) ?? ""),
    );
    return [...new Set([...(stored ?? []), ...this.#unsaved.keys()])];
  }

  get(key: string): string | undefined {
    return this.#unsaved.get(key) ?? this.#use((storage) => storage.getItem(key)) ?? undefined;
  }

  /** Whether the value will outlive the tab. */
  set(key: string, value: string): boolean {
    this.#unsaved.set(key, value);
    this.#use((storage) => {
      storage.setItem(key, value);
      this.#unsaved.delete(key);
    });
    return !this.#unsaved.has(key);
  }

  remove(key: string) {
    this.#unsaved.delete(key);
    this.#use((storage) => storage.removeItem(key));
  }

  #use<T>(action: (storage: Storage) => T): T | undefined {
    try {
      const storage = this.#storage();
      return storage && action(storage);
    } catch {
      return undefined;
    }
  }
}
