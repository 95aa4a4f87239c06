// Which exercises of the course are done. It is kept in the browser, and in the file of drafts.
//
//   { "version": 1, "solved": [ "exercise/NAME" ], "shown": [ "exercise/NAME" ] }
//
// "shown" are those that were solved only after the answer was shown.

import { signal } from "@preact/signals";
import type { Shelf } from "../store/shelf";
import { fieldsOf } from "../store/stored-view";

const KEY = "whytype.progress";
const VERSION = 1;
/** From worst to best. An exercise keeps the best that it has had. */
const MARKS = ["shown", "solved"] as const;

export type Mark = (typeof MARKS)[number];
type Marks = ReadonlyMap<string, Mark>;

function marksOf(stored: unknown): [string, Mark][] {
  const fields = fieldsOf(stored);
  if (fields.version !== VERSION) return [];
  return MARKS.flatMap((mark) => {
    const ids = Array.isArray(fields[mark]) ? fields[mark] : [];
    return ids.filter((id) => typeof id === "string").map((id): [string, Mark] => [id, mark]);
  });
}

function best(marks: [string, Mark][]): Marks {
  return new Map(marks.toSorted((a, b) => MARKS.indexOf(a[1]) - MARKS.indexOf(b[1])));
}

export class Progress {
  readonly #shelf: Shelf;
  readonly #marks = signal<Marks>(new Map());

  constructor(shelf: Shelf) {
    this.#shelf = shelf;
    this.refresh();
  }

  get size(): number {
    return this.#marks.value.size;
  }

  markOf(id: string): Mark | undefined {
    return this.#marks.value.get(id);
  }

  /** Takes in what another tab has done. */
  refresh() {
    if (!this.#isNewer()) this.#marks.value = best(marksOf(this.#stored()));
  }

  record(id: string, mark: Mark) {
    this.#add([[id, mark]]);
  }

  /** Adds what a file held, which may be anything, to what is here. */
  merge(stored: unknown) {
    this.#add(marksOf(stored));
  }

  clear() {
    this.#shelf.remove(KEY);
    this.#marks.value = new Map();
  }

  toJSON(): unknown {
    const having = (wanted: Mark) =>
      [...this.#marks.peek()]
        .filter(([, mark]) => mark === wanted)
        .map(([id]) => id)
        .sort();
    return { version: VERSION, solved: having("solved"), shown: having("shown") };
  }

  #add(marks: [string, Mark][]) {
    this.refresh();
    this.#marks.value = best([...this.#marks.peek(), ...marks]);
    if (!this.#isNewer()) this.#shelf.set(KEY, JSON.stringify(this));
  }

  /** What a later version of the page has stored is never written over. */
  #isNewer(): boolean {
    return Number(fieldsOf(this.#stored()).version) > VERSION;
  }

  #stored(): unknown {
    try {
      return JSON.parse(this.#shelf.get(KEY) ?? "null");
    } catch {
      return undefined;
    }
  }
}
