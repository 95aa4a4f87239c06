// Decides which program is open, and keeps the address bar and the browser's history in step with it.
//
// A history entry's state names the draft that was written there, so that Back and reload find the edits.

import { batch, signal } from "@preact/signals";
import { findExample, welcome } from "../examples/catalogue";
import type { Example } from "../examples/example";
import { isExerciseLink, readExerciseLink } from "../exercises/set-link";
import type { Draft, Drafts } from "../store/drafts";
import { type Link, LinkError, readLink, writeLink } from "../store/link";
import { fieldsOf, stringOf } from "../store/stored-view";
import { START, type View } from "../view";
import { Autosave, type Origin } from "./autosave";
import { Emitter } from "./emitter";
import { Latest } from "./latest";
import type { Notices } from "./notices";
import type { Playground } from "./playground";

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
    exercise: id.startsWith("lesson/") || example.exercise !== undefined,
  };
}

/** A question about a type holds only for the text that it was set on. */
function fits(example: Example, text: string): boolean {
  return !example.exercise || example.exercise.task.kind === "mend" || example.text === text;
}

/** A teacher's exercise is named by its whole link. */
async function exampleNamed(id: string | undefined): Promise<Example | undefined> {
  return isExerciseLink(`#${id}`) ? readExerciseLink(`#${id}`) : findExample(id);
}

/** A history entry that the browser has gone to. */
interface Arrival {
  fragment: string;
  draft?: Draft;
}

export class Workspace {
  readonly autosave: Autosave;
  /** The lesson, exercise or gallery entry that is on show. */
  readonly example = signal<Example>();
  /** A program was opened, even if it is the one that was open before. */
  readonly opened = new Emitter();
  /** The user's own work, while something else has been opened in front of it. */
  readonly waiting = signal<Draft>();

  readonly #playground: Playground;
  readonly #drafts: Drafts;
  readonly #notices: Notices;
  readonly #embedded: boolean;
  /** Set from a change of address until its program is open, as the history entry is not yet that of the text. */
  readonly #arrival = signal<Arrival>();

  constructor(playground: Playground, drafts: Drafts, notices: Notices, embedded: boolean) {
    this.#playground = playground;
    this.#drafts = drafts;
    this.#notices = notices;
    this.#embedded = embedded;
    this.autosave = new Autosave(playground, drafts);
    this.autosave.saved.listen(() => this.#recordDraft());
    playground.edited.listen(() => this.example.value === welcome && this.closeNotes());
    addEventListener("popstate", () => this.followAddress());
    new Latest(
      () => this.#arrival.value && [this.#arrival.value],
      async ([arrival]) => (arrival.fragment ? this.#readAddress(arrival).catch(asLinkError) : undefined),
    ).onAnswer((linked) => this.#arrive(linked));
  }

  get name(): string | undefined {
    return this.autosave.origin.name;
  }

  /** Opens what the address bar asks for. If that is a bad link, says why and opens the draft. */
  followAddress() {
    const id = stringOf(fieldsOf(history.state).draft);
    const arrival: Arrival = { fragment: location.hash };
    batch(() => {
      this.#arrival.value = arrival;
      this.autosave.flush();
      arrival.draft = id === undefined ? undefined : this.#drafts.read(id);
    });
  }

  #arrive(linked: Opening | LinkError | undefined) {
    this.autosave.flush();
    const own = this.#arrival.value?.draft ?? this.#drafts.latest();
    const home = own ? fromDraft(own) : fromExample(welcome);
    this.#open(linked instanceof LinkError ? home : (linked ?? home));
    if (linked instanceof LinkError) this.#notices.notify("link", linked.message);
  }

  async #readAddress({ fragment, draft }: Arrival): Promise<Opening> {
    const link: Link = isExerciseLink(fragment)
      ? { kind: "example", id: fragment.slice(1) }
      : await readLink(fragment);
    if (link.kind === "program") {
      const named = await exampleNamed(link.example);
      const example = named && fits(named, link.text) ? named : undefined;
      const sameDraft = draft?.text === link.text ? fromDraft(draft) : undefined;
      return { ...(example && fromExample(example)), ...sameDraft, text: link.text, view: link.view };
    }
    const example = await exampleNamed(link.id);
    if (!example) {
      const name = link.id.slice(0, 60);
      throw new LinkError(
        `There is no \`${name}\` here. The link may be cut off, or from a newer version of whytype.`,
      );
    }
    return { ...fromExample(example), ...(draft && fits(example, draft.text) && fromDraft(draft)) };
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
    this.example.value = undefined;
  }

  /** The fragment for what is on screen: a short one for an example as it opened. Throws `LinkError`. */
  async fragment(): Promise<string> {
    const { view } = this.#playground;
    const text = this.#playground.text.toString();
    const example = this.#addressedExample;
    // An exercise opens unanswered, wherever the cursor was.
    const untouched =
      example?.text === text && (example.exercise || JSON.stringify(example.view) === JSON.stringify(view));
    return untouched ? `#${example.id}` : writeLink({ text, view, example: example?.id });
  }

  #navigate(fragment: string, opening: Opening) {
    this.autosave.flush();
    // An embedded page stays out of the history of the notes around it.
    if (!this.#embedded) history.pushState(null, "", address(fragment));
    this.#open(opening);
  }

  #open({ text, view, example, ...origin }: Opening) {
    const latest = this.#drafts.latest();
    batch(() => {
      this.#arrival.value = undefined;
      this.#notices.dismiss("link");
      this.waiting.value = origin.draft?.aside === false || latest?.text === text ? undefined : latest;
      this.example.value = example;
      this.autosave.origin = origin;
      this.#playground.open(text, view);
      this.opened.emit();
    });
    if (origin.draft && !this.#embedded) history.replaceState({ draft: origin.draft.id }, "");
  }

  /** The welcome has no address of its own. */
  get #addressedExample(): Example | undefined {
    return this.example.value === welcome ? undefined : this.example.value;
  }

  /** After an edit, a link in the address bar no longer says what is on screen. An example's still does. */
  #recordDraft() {
    if (this.#embedded || this.#arrival.value) return;
    const draft = this.autosave.origin.draft?.id;
    const fragment = this.#addressedExample ? `#${this.#addressedExample.id}` : "";
    // Browsers limit how often a page may rewrite its history.
    if (fieldsOf(history.state).draft === draft && location.hash === fragment) return;
    history.replaceState({ draft }, "", address(fragment));
  }
}

/** This page's address, with another fragment. */
export function address(fragment: string, search = location.search): string {
  return location.origin + location.pathname + search + fragment;
}

export function asLinkError(error: unknown): LinkError {
  if (error instanceof LinkError) return error;
  throw error;
}
