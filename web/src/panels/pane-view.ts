// One of the inspector's types: its heading, its components and what can be done with it.

import type { Pane } from "../checker/answer";
import { button, type Child, el, fill, setText } from "../dom";
import type { Outcome, Playground } from "../playground";
import { askAbout, type PaneId } from "../view";
import { aliasButtons, TypeView } from "./type-view";

export class PaneView {
  readonly element = el("div", { class: "pane", tabindex: -1 });
  readonly #playground: Playground;
  readonly #id: PaneId;
  readonly #heading: HTMLButtonElement;
  readonly #type: TypeView;
  readonly #tools = el("div", { class: "tools" });
  #pane?: Pane;
  /** All that the elements were last drawn from. Most keys change none of it. */
  #drawn?: string;

  /** While `combining` holds, a plain click adds to the question, as there is no Shift on a phone. */
  constructor(playground: Playground, id: PaneId, combining: () => boolean) {
    this.#playground = playground;
    this.#id = id;
    this.#type = new TypeView({
      pick: (path, combine) => playground.inquire({ ask: this.#askAbout(path, combine || combining()) }),
      preview: (path) =>
        void playground.preview(path === undefined ? undefined : this.#previewOf(path, combining())),
    });
    this.#heading = button({ class: "heading", title: "Light the code for this type alone" }, () =>
      this.#toggleAlone(),
    );
    this.element.append(this.#heading, el("div", { class: "row" }, this.#type.element, this.#tools));
  }

  show(pane: Pane, { answer: { ask, focus }, view }: Outcome) {
    this.#pane = pane;
    const { heading, tone, slice, lit, ofError } = pane;
    const asked = ask?.pane === pane.id ? ask : undefined;
    const unexpected = pane.id === "expected" && !ofError && !focus.expected;
    const unfolded = view.unfolded?.[pane.id] ?? [];
    const { tokens, alternative, more } = slice;
    const type = { heading, tone, lit, asked, tokens };
    const drawn = JSON.stringify([type, unexpected, unfolded, view.all, alternative, more]);
    if (drawn === this.#drawn) return;
    this.#drawn = drawn;

    this.element.className = `pane ${tone}${lit ? "" : " unlit"}`;
    setText(this.#heading, heading);
    this.#heading.setAttribute("aria-pressed", String(asked !== undefined));
    const narrowed = asked?.parts !== undefined || asked?.text !== undefined;
    this.#type.show({ label: heading, tone, tokens, narrowed });
    fill(
      this.#tools,
      unexpected && el("p", { class: "aside" }, "Any type will do here."),
      ...aliasButtons(tokens, unfolded, (paths) => this.#unfold(paths)),
      lit && this.#alternativeButton(pane),
    );
  }

  #askAbout(path: string, combine: boolean) {
    const shown = { pane: this.#id, tokens: this.#pane?.slice.tokens ?? [] };
    return askAbout(this.#playground.view.ask, shown, path, combine);
  }

  /** Resting on a component that is already picked changes nothing, so a combination stays in view. */
  #previewOf(path: string, combine: boolean) {
    const { ask } = this.#playground.view;
    return ask?.pane === this.#id && ask.parts?.includes(path) ? undefined : this.#askAbout(path, combine);
  }

  #toggleAlone() {
    const { ask } = this.#playground.view;
    const alone = ask?.pane === this.#id && ask.parts === undefined && ask.text === undefined;
    this.#playground.inquire({ ask: alone ? undefined : { pane: this.#id } });
  }

  #unfold(paths: string[]) {
    const { ask, unfolded } = this.#playground.view;
    // The parts that were picked may be the ones that are folded away.
    const kept = ask?.pane === this.#id ? { pane: this.#id } : ask;
    this.#playground.inquire({ ask: kept, unfolded: { ...unfolded, [this.#id]: paths } });
  }

  #alternativeButton({ slice: { alternative, more } }: Pane): Child {
    if (this.#playground.view.all || (!more && alternative === 0)) return undefined;
    const next = () => {
      const { ask } = this.#playground.view;
      const asked = ask?.pane === this.#id ? ask : { pane: this.#id };
      this.#playground.inquire({ ask: { ...asked, alternative: more ? alternative + 1 : undefined } });
    };
    return el(
      "span",
      { class: "alternatives" },
      button({ class: "chip", "data-key": "alternative" }, next, "Another explanation"),
      el(
        "span",
        { class: "aside" },
        more ? `showing no. ${alternative + 1}` : `${alternative + 1} of ${alternative + 1}`,
      ),
    );
  }
}
