// One cast in full: what it says, its two types by component, its history and its shrunk program.

import { button, type Child, el, fill, onRest, prose } from "../dom";
import type { CastSide } from "../generated/run";
import { aliasButtons, TypeView } from "../panels/type-view";
import type { Playground } from "../playground";
import type { Lighting } from "../spans";
import { causeOf } from "../words";
import type { Workspace } from "../workspace";
import { type CastSource, light } from "./cast-source";
import type { Explained, Unfolded } from "./explain";
import { HistoryView } from "./history-view";
import { askedLighting, headingOf, SIDES, TONES } from "./lighting";
import { type CastAsk, pickPart, writeSelection } from "./selection";

export interface ShownCast {
  source: CastSource;
  id: number;
  /** Which of its occurrences in the result, if it has several. */
  nth?: number;
  /** What to say of that occurrence, if not what is said of the cast. */
  message?: string;
  /** What `View.cast` calls it. */
  subject: string;
}

type Extra = "History" | "Shrink";

export class CastCard {
  readonly element = el("div", { role: "group", hidden: true });
  readonly #playground: Playground;
  readonly #workspace: Workspace;
  readonly #message = button({ class: "message", title: "Light the code behind both types" }, () =>
    this.#select({}),
  );
  readonly #sides = { from: this.#sideView("from"), to: this.#sideView("to") };
  readonly #toggles = { History: this.#toggle("History"), Shrink: this.#toggle("Shrink") };
  /** While it is pressed, a plain click adds to the question, as there is no Shift on a phone. */
  readonly #combine: HTMLButtonElement = button(
    { class: "chip", title: "Pick several parts at once, as with Shift+click", "aria-pressed": false },
    () => this.#combine.setAttribute("aria-pressed", String(!this.#combining)),
    "Combine",
  );
  readonly #extra = el("div", { class: "extra" });

  #shown?: ShownCast;
  /** Undefined while the cast is on show but not selected. */
  #ask?: CastAsk;
  #unfolded: Unfolded = {};
  #opened?: Extra;
  #history?: HistoryView;
  /** A step of the history, which is lit in place of the cast. */
  #visited?: Lighting;
  #previewed?: string;

  constructor(playground: Playground, workspace: Workspace) {
    this.#playground = playground;
    this.#workspace = workspace;
    onRest(
      this.#message,
      () => this.#preview({}),
      () => this.#preview(undefined),
    );
    const { from, to } = this.#sides;
    const tools = el("div", { class: "tools" }, this.#combine, ...Object.values(this.#toggles));
    this.element.append(this.#message, el("div", { class: "sides" }, from.pane, to.pane, tools), this.#extra);
  }

  get #combining(): boolean {
    return this.#combine.getAttribute("aria-pressed") === "true";
  }

  /** Lights the cast too, if there is an `ask`. */
  async show(shown: ShownCast | undefined, ask?: CastAsk) {
    const same =
      shown?.source === this.#shown?.source &&
      shown?.id === this.#shown?.id &&
      shown?.nth === this.#shown?.nth;
    const sameAsk = same && JSON.stringify(ask) === JSON.stringify(this.#ask);
    if (!same) {
      this.#shown = shown;
      this.#unfolded = {};
      void this.#open(undefined);
    }
    if (sameAsk) return;
    this.#ask = ask;
    this.#visit(undefined);
    const current = this.#shown;
    const explained = current && (await this.#explain(current, ask ?? {}));
    if (current !== this.#shown || ask !== this.#ask) return;
    this.element.hidden = !explained;
    if (!current || !explained) return;
    this.#draw(explained);
    if (ask) light(this.#playground, current.source, "panel", this.#visited ?? askedLighting(explained));
  }

  /** A link may name a cast that this run does not have. */
  #explain({ source, id }: ShownCast, { side, parts }: CastAsk) {
    return source.evaluator.call("explain", id, { side, parts }, this.#unfolded).catch(() => undefined);
  }

  #sideView(side: CastSide) {
    const type = new TypeView({
      pick: (path, combine) => this.#select(pickPart(this.#ask, side, path, combine || this.#combining)),
      preview: (path) => {
        const picked = path === undefined || (this.#ask?.side === side && this.#ask.parts?.includes(path));
        void this.#preview(picked ? undefined : { side, parts: [path] });
      },
    });
    const heading = button({ class: "heading", title: "Light the code for this type alone" }, () =>
      this.#select(this.#ask?.side === side && !this.#ask.parts ? {} : { side }),
    );
    const tools = el("div", { class: "tools" });
    return {
      type,
      heading,
      tools,
      pane: el("div", {}, heading, el("div", { class: "row" }, type.element, tools)),
    };
  }

  #unfold(side: CastSide, paths: string[]) {
    this.#unfolded = { ...this.#unfolded, [side]: paths };
    // The parts that were picked may be the ones that are folded away.
    this.#select({ side });
  }

  #draw({ cast, ask, slices }: Explained) {
    const title = cast.failed ? "Failed cast" : "Cast";
    this.element.className = `cast-card${cast.failed ? " error" : ""}`;
    this.element.setAttribute("aria-label", title);
    this.#message.setAttribute("aria-pressed", String(this.#ask !== undefined && !ask.side));
    fill(this.#message, el("b", {}, `${title}. `), ...prose(this.#shown?.message ?? cast.message));
    this.#toggles.Shrink.hidden = !cast.failed;
    this.#combine.hidden = SIDES.every((side) => slices[side].tokens.length < 2);
    for (const side of SIDES) {
      const { type, heading, tools, pane } = this.#sides[side];
      const [label, tone] = [headingOf(cast, side), TONES[side]];
      pane.className = `pane ${tone}${ask.side && ask.side !== side ? " unlit" : ""}`;
      heading.textContent = label;
      heading.setAttribute("aria-pressed", String(ask.side === side));
      type.show({
        label,
        tone,
        tokens: slices[side].tokens,
        narrowed: ask.side === side && Boolean(ask.parts),
      });
      fill(
        tools,
        ...aliasButtons(slices[side].tokens, this.#unfolded[side] ?? [], (paths) =>
          this.#unfold(side, paths),
        ),
      );
    }
  }

  #select(ask: CastAsk) {
    if (this.#shown?.source.text !== this.#playground.text) return;
    // Asking the same again must still take the highlights back from a step of the history.
    this.#ask = undefined;
    this.#playground.update({ cast: writeSelection({ subject: this.#shown.subject, ...ask }) });
  }

  async #preview(ask: CastAsk | undefined) {
    const [shown, key] = [this.#shown, JSON.stringify(ask)];
    if (key === this.#previewed) return;
    this.#previewed = key;
    if (!ask || !shown) return this.#playground.lights.release("hover");
    const explained = await this.#explain(shown, ask);
    if (explained && key === this.#previewed)
      light(this.#playground, shown.source, "hover", askedLighting(explained));
  }

  #visit(lighting: Lighting | undefined) {
    if (lighting) this.#select({});
    else this.#history?.mark(undefined);
    this.#visited = lighting;
  }

  #toggle(extra: Extra) {
    const title = {
      History: "Follow the steps that made and moved this cast",
      Shrink: "Find the least of the program that still fails here",
    }[extra];
    const flip = () => {
      // A step must not stay lit once its history is closed.
      if (this.#visited) this.#select({});
      void this.#open(this.#opened === extra ? undefined : extra);
    };
    return button({ class: "chip", title }, flip, extra);
  }

  async #open(extra: Extra | undefined) {
    const shown = this.#shown;
    this.#opened = extra;
    this.#history = undefined;
    for (const [name, toggle] of Object.entries(this.#toggles))
      toggle.setAttribute("aria-pressed", String(name === extra));
    this.#extra.hidden = !extra;
    if (!extra || shown?.source.text !== this.#playground.text) return fill(this.#extra);

    fill(this.#extra, el("p", { class: "aside" }, extra === "Shrink" ? "Shrinking…" : "Tracing…"));
    const content = await (extra === "Shrink" ? this.#shrunk(shown) : this.#traced(shown)).catch((error) => [
      el("p", { role: "alert" }, ...prose(`That did not work: ${causeOf(error)}`)),
    ]);
    if (shown !== this.#shown || extra !== this.#opened) return;
    fill(this.#extra, ...content);
    this.#extra.scrollIntoView({ block: "nearest" });
  }

  async #traced({ source, id, nth }: ShownCast): Promise<Child[]> {
    this.#history = new HistoryView(await source.evaluator.call("history", id, nth), {
      visit: (lighting) => this.#visit(lighting),
      preview: (lighting) =>
        lighting
          ? light(this.#playground, source, "hover", lighting)
          : this.#playground.lights.release("hover"),
    });
    return [this.#history.element];
  }

  async #shrunk({ source, id }: ShownCast): Promise<Child[]> {
    const { program, minimal } = await source.evaluator.call("shrink", id);
    const open = () => {
      this.#workspace.openText(program, "Shrunk program");
      this.#playground.editor.focus();
    };
    const verdict = minimal ? "Nothing more can be left out." : "The search stopped early, so less might do.";
    return [
      el(
        "div",
        { class: "tools" },
        el("h3", {}, `This much still fails at the same cast. ${verdict}`),
        button({ class: "chip" }, open, "Open and run"),
      ),
      el("pre", {}, el("code", {}, program)),
    ];
  }
}
