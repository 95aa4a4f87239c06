// Drafts. Each has a key of its own, so opening another program never writes over one.

import type { View } from "../view";
import type { Shelf } from "./shelf";
import { fieldsOf, stringOf, textOf, viewOf } from "./stored-view";

const VERSION = 1;
const PREFIX = "whytype.draft.";

export interface Draft {
  id: string;
  /** The file or example that it began as. */
  name?: string;
  text: string;
  view: View;
  /** When it was last edited, in milliseconds since 1970. */
  edited: number;
  /** A lesson's exercise or a program only looked at, which a new visit does not open by itself. */
  aside: boolean;
}

export function newDraftId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export function storedForm({ id: _, ...draft }: Draft) {
  return { version: VERSION, ...draft };
}

/** Reads a stored form, unless it is damaged or of another version. */
export function draftOf(id: string, stored: unknown): Draft | undefined {
  const fields = fieldsOf(stored);
  const text = textOf(fields.text);
  if (fields.version !== VERSION || text === undefined) return undefined;
  return {
    id,
    name: stringOf(fields.name),
    text,
    view: viewOf(fields.view, text),
    edited: typeof fields.edited === "number" ? fields.edited : 0,
    aside: fields.aside === true,
  };
}

function parse(json: string | undefined): unknown {
  try {
    return JSON.parse(json ?? "");
  } catch {
    return undefined;
  }
}

export class Drafts {
  readonly #shelf: Shelf;

  constructor(shelf: Shelf) {
    this.#shelf = shelf;
  }

  /** Whether closing the tab would lose a draft. */
  get atRisk(): boolean {
    return this.#shelf.hasUnsaved(PREFIX);
  }

  /** A draft that is damaged, or from a newer release, is left where it is. */
  read(id: string): Draft | undefined {
    return draftOf(id, parse(this.#shelf.get(PREFIX + id)));
  }

  /** Whether anything is stored under this id, readable or not. */
  has(id: string): boolean {
    return this.#shelf.get(PREFIX + id) !== undefined;
  }

  /** The most recently edited first. */
  list(): Draft[] {
    return this.#shelf
      .keys()
      .flatMap((key) => (key.startsWith(PREFIX) ? (this.read(key.slice(PREFIX.length)) ?? []) : []))
      .sort((a, b) => b.edited - a.edited);
  }

  /** The draft to carry on with. */
  latest(): Draft | undefined {
    return this.list().find(({ aside }) => !aside);
  }

  /** Whether it will outlive the tab. */
  write(draft: Draft): boolean {
    return this.#shelf.set(PREFIX + draft.id, JSON.stringify(storedForm(draft)));
  }

  /** Whether the stored text is still this copy's, which another tab may have changed or deleted. */
  holds({ id, text }: Draft): boolean {
    return this.read(id)?.text === text;
  }

  remove(id: string) {
    this.#shelf.remove(PREFIX + id);
  }
}
