// Decides whose highlights are on the code.

import { Signal } from "./signal";
import type { Lighting } from "./spans";

/** From the weakest to the strongest: the inspector's slice, another panel's, and a passing preview. */
const LEVELS = ["slice", "panel", "hover"] as const;
type Level = (typeof LEVELS)[number];

const DARK: Lighting = { layers: [] };

export class Lights {
  readonly changed = new Signal();
  readonly #levels = new Map<Level, Lighting>();

  get current(): Lighting {
    return this.#strongest(LEVELS);
  }

  /** What is lit once the pointer moves away. */
  get settled(): Lighting {
    return this.#strongest(["slice", "panel"]);
  }

  #strongest(levels: readonly Level[]): Lighting {
    return levels.map((level) => this.#levels.get(level)).findLast(Boolean) ?? DARK;
  }

  has(level: Level): boolean {
    return this.#levels.has(level);
  }

  show(level: Level, lighting: Lighting) {
    if (this.#levels.get(level) === lighting) return;
    this.#levels.set(level, lighting);
    this.changed.emit();
  }

  release(...levels: Level[]) {
    const released = levels.filter((level) => this.#levels.delete(level));
    if (released.length > 0) this.changed.emit();
  }

  /** Drops every level without redrawing, as their positions belong to an earlier text. */
  forget() {
    this.#levels.clear();
  }
}
