// Saves the open program as a draft while it is typed, and keeps two tabs from writing over each other.

import { signal } from "@preact/signals";
import { type Draft, type Drafts, newDraftId } from "../store/drafts";
import { Emitter } from "./emitter";
import type { Playground } from "./playground";

/** A longer text is saved in the pauses between keys, as writing it takes a noticeable part of a frame. */
const SAVED_AT_EACH_KEY = 20_000;
const DELAY_MS = 500;

/** What is known of the open program apart from its text and view. */
export interface Origin {
  name?: string;
  /** Whether edits are an exercise, and not the user's own work. */
  exercise?: boolean;
  draft?: Draft;
}

export class Autosave {
  /** A draft was written, perhaps under a new id. */
  readonly saved = new Emitter();
  /** Whether the browser took the last one. */
  lasting = true;

  readonly #origin = signal<Origin>({});
  readonly #playground: Playground;
  readonly #drafts: Drafts;
  #timer?: number;
  #edited = false;

  constructor(playground: Playground, drafts: Drafts) {
    this.#playground = playground;
    this.#drafts = drafts;
    playground.edited.listen(() => {
      this.#edited = true;
      if (playground.text.length < SAVED_AT_EACH_KEY) this.#saveEdits();
      else this.#timer ??= window.setTimeout(() => this.#saveEdits(), DELAY_MS);
    });
    addEventListener("pagehide", () => this.flush());
    document.addEventListener("visibilitychange", () => document.hidden && this.flush());
    addEventListener("storage", ({ newValue }) => newValue !== null && this.#rescue());
  }

  get origin(): Origin {
    return this.#origin.value;
  }

  set origin(origin: Origin) {
    this.#origin.value = origin;
  }

  /** Makes a draft of a program that has not been edited, so that it survives a reload. */
  keep() {
    this.#save(true);
  }

  /** Saves what is pending, and the view. */
  flush() {
    const { draft } = this.origin;
    if (this.#edited) this.#saveEdits();
    else if (draft && this.#drafts.holds(draft))
      this.#drafts.write({ ...draft, view: this.#playground.view });
  }

  #saveEdits() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#edited = false;
    this.#save(this.origin.exercise ?? false);
  }

  #save(aside: boolean) {
    const { draft, name } = this.origin;
    const { text, view } = this.#playground;
    const id = draft && this.#drafts.holds(draft) ? draft.id : newDraftId();
    this.#write({ id, name, text: text.toString(), view, edited: Date.now(), aside });
  }

  /** When another tab carries on with this draft, the text shown here becomes a draft of its own. */
  #rescue() {
    const { draft } = this.origin;
    const stored = draft && this.#drafts.read(draft.id);
    if (stored && stored.text !== draft.text) this.#write({ ...draft, id: newDraftId() });
  }

  #write(draft: Draft) {
    this.origin = { ...this.origin, draft };
    this.lasting = this.#drafts.write(draft);
    this.saved.emit();
  }
}
