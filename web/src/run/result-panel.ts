// The panel under the code: the result, how the run stands, and the cast that failed or is selected.

import { focusOn } from "../commands";
import { button, byId, type Child, el, fill, prose, setText } from "../dom";
import type { Span } from "../generated/api";
import type { CastSide, Outcome } from "../generated/run";
import type { Playground } from "../playground";
import type { Workspace } from "../workspace";
import { CastCard } from "./cast-card";
import { type CastSource, light } from "./cast-source";
import { runMarks, setInsertedCasts, setVerdicts } from "./editor-marks";
import { askedLighting } from "./lighting";
import { type Evaluation, Runner } from "./runner";
import { castOf, castSubject, FIRST_FAILURE, readSelection, writeSelection } from "./selection";
import { spoken, summary } from "./summary";
import { drawValue, type ValueListener } from "./value-view";

/** A run that is over sooner goes straight from the last result to its own, without a flicker. */
const QUIET_MS = 200;
const MAX_LISTED = 20;

const isPressed = (toggle: HTMLElement) => toggle.getAttribute("aria-pressed") === "true";

export class ResultPanel {
  /** Where other controls that run the program go. */
  readonly tools = el("div", { class: "tools" });
  readonly #playground: Playground;
  readonly #element: HTMLElement;
  readonly #runner: Runner;
  readonly #card: CastCard;
  readonly #status = el("span", { class: "aside" });
  readonly #value = el("div", { class: "value", role: "group", "aria-label": "Value", tabindex: -1 });
  readonly #findings = el("ul", { class: "findings" });
  readonly #announcer = el("p", { id: "result-announcer", class: "unseen", "aria-live": "polite" });
  readonly #control = button({ class: "chip", hidden: true }, () => this.#stopOrGo());
  readonly #tags = this.#toggle("Tags", "Also show the casts that only record a value's type", () =>
    this.#draw(),
  );
  readonly #inserted = this.#toggle("Casts in code", "Mark where casts were inserted", () =>
    this.#markCasts(),
  );

  #source?: CastSource;
  #sourceOf?: Evaluation;
  #cardDrawn?: Promise<void>;
  #quiet?: number;
  #previewed?: string;

  readonly #listener: ValueListener = {
    pick: async (id, side, nth) => {
      if (!this.#source) return;
      this.#playground.update({ cast: writeSelection({ subject: castSubject(id, nth), side }) });
      await this.#cardDrawn;
      this.#card.element.scrollIntoView({ block: "nearest" });
    },
    preview: (id, side) => void this.#preview(id, side),
    visit: (span) => this.#source && focusOn(this.#playground, span),
  };

  constructor(element: HTMLElement, playground: Playground, workspace: Workspace) {
    this.#element = element;
    this.#playground = playground;
    this.#runner = new Runner(playground);
    this.#card = new CastCard(playground, workspace);
    this.tools.append(this.#control, this.#tags, this.#inserted);
    const bar = el("div", { class: "bar" }, el("h2", {}, "Result ", this.#status), this.tools);
    element.append(bar, this.#value, this.#card.element, this.#findings);
    byId("announcer").after(this.#announcer);
    element.tabIndex = -1;
    element.hidden = false;
    element.setAttribute("aria-busy", "true");

    playground.extend(runMarks);
    playground.viewChanged.listen(() => {
      element.classList.toggle("tracing", readSelection(playground.view.cast) !== undefined);
      this.#showCast();
    });
    playground.answered.listen(() => {
      element.hidden = !playground.outcome;
    });
    this.#runner.changed.listen(() => this.#follow());
    this.#runner.progressed.listen(() => this.#quiet === undefined && this.#showStatus());
  }

  #toggle(label: string, title: string, changed: () => void): HTMLButtonElement {
    const flip = () => {
      toggle.setAttribute("aria-pressed", String(!isPressed(toggle)));
      changed();
    };
    const toggle = button({ class: "chip", title, "aria-pressed": false }, flip, label);
    return toggle;
  }

  #follow() {
    const { evaluation, evaluator } = this.#runner;
    const fresh = evaluation !== this.#sourceOf;
    if (fresh) {
      this.#sourceOf = evaluation;
      this.#source = evaluation && { evaluator, text: evaluation.text };
      if (isPressed(this.#inserted)) void this.#markCasts();
    }
    this.#element.setAttribute("aria-busy", String(!evaluation || evaluation.state === "running"));
    clearTimeout(this.#quiet);
    this.#quiet = undefined;
    if (fresh) this.#quiet = window.setTimeout(() => this.#follow(), QUIET_MS);
    else this.#draw();
  }

  #stopOrGo() {
    const state = this.#runner.evaluation?.state;
    if (state === "running") this.#runner.stop();
    else if (state === "broken") this.#runner.start();
    else this.#runner.resume();
  }

  #showStatus() {
    const { evaluation } = this.#runner;
    if (!evaluation) return;
    const { state } = evaluation;
    const label = state === "running" ? "Stop" : state === "broken" ? "Run again" : "Continue";
    const over = state === "finished" || state === "memory-ceiling";
    if (over && document.activeElement === this.#control) this.#element.focus();
    setText(this.#control, label);
    this.#control.hidden = over;
    setText(this.#status, summary(evaluation));
  }

  #draw() {
    const { evaluation, expandable } = this.#runner;
    if (!evaluation) return;
    const { outcome, text } = evaluation;
    this.#showStatus();
    if (evaluation.state !== "running") setText(this.#announcer, text.length > 0 ? spoken(evaluation) : "");
    this.#tags.hidden = !outcome?.casts.some(({ tag, failed }) => tag && !failed);
    this.#value.hidden = !outcome?.pieces.length || text.length === 0;
    const more = button({ class: "chip", "data-key": "more" }, () => this.#runner.expand(), "Show more");
    fill(
      this.#value,
      ...(outcome ? drawValue(outcome, isPressed(this.#tags), this.#listener) : []),
      expandable && more,
    );
    fill(this.#findings, ...(outcome ? this.#listFindings(outcome) : []));
    this.#playground.editor.dispatch({ effects: setVerdicts(text, outcome?.tests ?? []) });
    this.#showCast();
  }

  /** What went wrong, in words. A lone failed cast needs no entry while its card is on show. */
  #listFindings({ casts, pieces, tests }: Outcome): Child[] {
    const entry = (kind: string, span: Span, message: string, visit = () => this.#listener.visit(span)) => {
      const line = this.#playground.text.lineAt(span[0]).number;
      const place = el("span", { class: "place" }, `${kind}, line ${line}`);
      return el("li", { class: "error" }, button({}, visit, place, " ", ...prose(message)));
    };
    const failures = casts.filter(({ failed }) => failed);
    const errors = new Map(
      pieces.filter(({ kind }) => kind === "error").map((piece) => [`${piece.span}`, piece]),
    );
    const failureEntries = failures
      .slice(0, MAX_LISTED)
      .map(({ id, span, message }) => entry("Failed cast", span, message, () => this.#listener.pick(id)));
    if (failures.length === 1) failureEntries[0]?.classList.add("lone");
    return [
      ...failureEntries,
      ...[...errors.values()]
        .slice(0, MAX_LISTED)
        .map(({ span, message }) => span && entry("Stuck", span, message ?? "")),
      ...tests
        .filter(({ verdict }) => verdict === "fail")
        .slice(0, MAX_LISTED)
        .map(({ span }) => entry("Failed test", span, "Its condition was false.")),
    ];
  }

  /** The selected cast or, without one, the first that failed. */
  #showCast() {
    const { evaluation } = this.#runner;
    const source = this.#source;
    if (!source || !evaluation || this.#quiet !== undefined) return;
    const selection = readSelection(this.#playground.view.cast);
    const first = evaluation.outcome?.casts.find(({ failed }) => failed)?.id;
    const numbered = selection && castOf(selection.subject);
    const selected = numbered || selection?.subject === FIRST_FAILURE;
    const [id, nth] = [numbered?.id ?? first, numbered?.nth];
    const isFirst = id === first && nth === undefined;
    const occurrences = evaluation.outcome?.pieces.filter((piece) => piece.cast === id);
    const message = (nth !== undefined && occurrences?.[nth]?.message) || undefined;
    const shown =
      id === undefined
        ? undefined
        : { source, id, nth, message, subject: isFirst ? FIRST_FAILURE : castSubject(id, nth) };
    this.#cardDrawn = this.#card.show(shown, selected ? selection : undefined);
  }

  async #preview(id?: number, side?: CastSide) {
    const [source, key] = [this.#source, `${id} ${side}`];
    if (key === this.#previewed) return;
    this.#previewed = key;
    if (id === undefined || !source) return this.#playground.lights.release("hover");
    const explained = await source.evaluator.call("explain", id, { side }).catch(() => undefined);
    if (explained && key === this.#previewed)
      light(this.#playground, source, "hover", askedLighting(explained));
  }

  async #markCasts() {
    const source = this.#source;
    const wanted = isPressed(this.#inserted);
    if (wanted && !source) return;
    const marks = await (wanted && source ? source.evaluator.call("marks").catch(() => []) : []);
    if (source !== this.#source || wanted !== isPressed(this.#inserted)) return;
    this.#playground.editor.dispatch({ effects: setInsertedCasts(marks, this.#listener) });
  }
}
