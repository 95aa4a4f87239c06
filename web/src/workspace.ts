// Decides which program is open, and keeps the address bar and the browser's history in step with it.
//
// A history entry's state names the draft that was written there, so that Back and reload find the edits.

import { findExample, welcome } from "./examples/catalogue";
import type { Example } from "./examples/example";
import { dismiss, notify } from "./panels/notices";
import type { Playground } from "./playground";
import { Signal } from "./signal";
import { Autosave, type Origin } from "./store/autosave";
import type { Draft, Drafts } from "./store/drafts";
import { LinkError, readLink, writeLink } from "./store/link";
import { fieldsOf, stringOf } from "./store/stored-view";
import { START, type View } from "./view";

interface Opening extends Origin {
  text: string;
  view: View;
  example?: Example;
}

const fromDraft = (draft: Draft): Opening => ({
  text: draft.text,
  view: draft.view,
  name: draft.name,
  draft,
});

function fromExample(example: Example): Opening {
  const { text, view, title, id } = example;
  return {
    text,
    view,
    example,
    name: example === welcome ? undefined : title,
    exercise: id.startsWith("lesson/"),
  };
}

export class Workspace {
  /** The name, example or draft of the open program changed. */
  readonly changed = new Signal();
  readonly autosave: Autosave;
  /** The lesson or gallery entry whose notes are on show. */
  example?: Example;
  /** The user's own work, while something else has been opened in front of it. */
  waiting?: Draft;

  readonly #playground: Playground;
  readonly #drafts: Drafts;
  readonly #embedded: boolean;
  /** Set from a change of address until its program is open, as the history entry is not yet that of the text. */
  #following?: symbol;

  constructor(playground: Playground, drafts: Drafts, embedded: boolean) {
    this.#playground = playground;
    this.#drafts = drafts;
    this.#embedded = embedded;
    this.autosave = new Autosave(playground, drafts);
    this.autosave.saved.listen(() => this.#recordDraft());
    playground.edited.listen(() => this.example === welcome && this.closeNotes());
    addEventListener("popstate", () => void this.followAddress());
  }

  get name(): string | undefined {
    return this.autosave.origin.name;
  }

  /** Opens what the address bar asks for. If that is a bad link, says why and opens the draft. */
  async followAddress() {
    const following = Symbol();
    this.#following = following;
    this.autosave.flush();
    const id = stringOf(fieldsOf(history.state).draft);
    const draft = id === undefined ? undefined : this.#drafts.read(id);
    let linked: Opening | LinkError | undefined;
    try {
      if (location.hash) linked = await this.#readAddress(draft);
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      linked = error;
    }
    if (following !== this.#following) return;
    this.autosave.flush();

    const own = draft ?? this.#drafts.latest();
    const home = own ? fromDraft(own) : fromExample(welcome);
    this.#open(linked instanceof LinkError ? home : (linked ?? home));
    if (linked instanceof LinkError) notify("link", linked.message);
  }

  async #readAddress(draft: Draft | undefined): Promise<Opening> {
    const link = await readLink(location.hash);
    if (link.kind === "program") {
      const example = findExample(link.example);
      const sameDraft = draft?.text === link.text ? fromDraft(draft) : undefined;
      return { ...(example && fromExample(example)), ...sameDraft, text: link.text, view: link.view };
    }
    const example = findExample(link.id);
    if (!example) {
      const name = link.id.slice(0, 60);
      throw new LinkError(
        `There is no \`${name}\` here. The link may be cut off, or from a newer version of whytype.`,
      );
    }
    return { ...fromExample(example), ...(draft && fromDraft(draft)) };
  }

  openExample(example: Example) {
    this.#navigate(example === welcome ? "" : `#${example.id}`, fromExample(example));
  }

  openDraft(draft: Draft) {
    this.#navigate("", fromDraft(draft));
  }

  /** Opens a text that has no address, such as a file's. */
  openText(text: string, name?: string) {
    this.#navigate("", { text, name, view: START });
    if (text) this.autosave.keep();
  }

  closeNotes() {
    this.example = undefined;
    this.changed.emit();
  }

  /** The fragment for what is on screen: a short one for an example as it opened. Throws `LinkError`. */
  async fragment(): Promise<string> {
    const { view } = this.#playground;
    const text = this.#playground.text.toString();
    const example = this.example === welcome ? undefined : this.example;
    const untouched = example?.text === text && JSON.stringify(example.view) === JSON.stringify(view);
    return untouched ? `#${example.id}` : writeLink({ text, view, example: example?.id });
  }

  #navigate(fragment: string, opening: Opening) {
    this.autosave.flush();
    // An embedded page stays out of the history of the notes around it.
    if (!this.#embedded) history.pushState(null, "", address(fragment));
    this.#open(opening);
  }

  #open({ text, view, example, ...origin }: Opening) {
    this.#following = undefined;
    dismiss("link");
    const latest = this.#drafts.latest();
    this.waiting = origin.draft?.aside === false || latest?.text === text ? undefined : latest;
    this.example = example;
    this.autosave.origin = origin;
    this.#playground.open(text, view);
    if (origin.draft && !this.#embedded) history.replaceState({ draft: origin.draft.id }, "");
    this.changed.emit();
  }

  /** After an edit, a link in the address bar no longer says what is on screen. An example's still does. */
  #recordDraft() {
    if (this.#embedded || this.#following) return;
    const draft = this.autosave.origin.draft?.id;
    const fragment = this.example && this.example !== welcome ? `#${this.example.id}` : "";
    // Browsers limit how often a page may rewrite its history.
    if (fieldsOf(history.state).draft === draft && location.hash === fragment) return;
    history.replaceState({ draft }, "", address(fragment));
  }
}

/** This page's address, with another fragment. */
export function address(fragment: string, search = location.search): string {
  return location.origin + location.pathname + search + fragment;
}
