// The panel that says what the focus is, which types it has, and why.

import type { Answer } from "../checker/answer";
import { focusOn, togglePin, widenFocus } from "../commands";
import { button, byId, type Child, el, fill, onClick, prose } from "../dom";
import type { Diagnostic } from "../generated/api";
import type { Outcome, Playground } from "../playground";
import { sameSpan } from "../spans";
import { PANES } from "../view";
import { PaneView } from "./pane-view";
import { reasons } from "./reasons";

/** Offers a control for the problem under the cursor, which is `Report.diagnostics[index]`. */
export type ProblemAction = (diagnostic: Diagnostic, index: number) => Child;

export class Inspector {
  readonly problemActions: ProblemAction[] = [];
  readonly #playground: Playground;
  readonly #panes;
  #combining = false;

  constructor(playground: Playground) {
    this.#playground = playground;
    this.#panes = new Map(PANES.map((id) => [id, new PaneView(playground, id, () => this.#combining)]));

    onClick("widen", () => widenFocus(playground));
    onClick("pin", () => togglePin(playground));
    onClick("all-sources", () => playground.inquire({ all: !playground.view.all }));
    onClick("show-both", () => {
      byId("inspector").focus();
      playground.inquire({ ask: undefined });
    });
    onClick("combine", () => {
      this.#combining = !this.#combining;
      this.#showSwitches();
    });
    playground.viewChanged.listen(() => {
      byId("inspector").setAttribute("aria-busy", "true");
      this.#showSwitches();
    });
    playground.answered.listen(() => this.#show(playground.outcome));
    // The lists of reasons cost more to lay out than all the rest.
    playground.rested.listen(() => this.#finish(playground.outcome));
    playground.lights.changed.listen(() =>
      byId("inspector").classList.toggle("overruled", playground.lights.has("panel")),
    );
  }

  #showSwitches() {
    const { pin, all } = this.#playground.view;
    byId("pin").setAttribute("aria-pressed", String(pin !== undefined));
    byId("all-sources").setAttribute("aria-pressed", String(all));
    byId("combine").setAttribute("aria-pressed", String(this.#combining));
  }

  #show(outcome: Outcome | undefined) {
    byId("answer").hidden = !outcome;
    if (!outcome) return fill(byId("focus"), "No types to show");

    const { focus, ask } = outcome.answer;
    const line = outcome.text.lineAt(focus.span[0]).number;
    fill(byId("focus"), el("span", {}, ...prose(focus.description)), " ", el("small", {}, `line ${line}`));
    byId("widen").setAttribute("aria-disabled", String(!focus.enclosing));
    byId("show-both").hidden = !ask;
    this.#showProblem(outcome.answer);
    this.#showPanes(outcome);
  }

  #finish(outcome: Outcome | undefined) {
    fill(byId("reasons"), ...(outcome ? reasons(this.#playground, outcome) : []));
    byId("inspector").setAttribute("aria-busy", "false");
  }

  #showProblem({ diagnostic, focus, panes }: Answer) {
    const index = focus.diagnostic;
    const problem = byId("problem");
    problem.hidden = !diagnostic;
    if (!diagnostic || index === null) return fill(problem);
    problem.className = `problem ${diagnostic.severity}`;
    const around =
      !sameSpan(diagnostic.span, focus.span) &&
      !panes.some(({ ofError }) => ofError) &&
      diagnostic.code !== "syntax";
    const visit = () => this.#playground.current && focusOn(this.#playground, diagnostic.span);
    fill(
      problem,
      el("h3", {}, diagnostic.severity === "error" ? "Error" : "Warning"),
      el("p", {}, ...prose(diagnostic.message)),
      diagnostic.hint && el("p", { class: "hint" }, el("b", {}, "Hint: "), ...prose(diagnostic.hint)),
      el(
        "div",
        { class: "tools" },
        around && button({ class: "chip", "data-key": "visit" }, visit, "Select the marked code"),
        ...this.problemActions.map((action) => action(diagnostic, index)),
      ),
    );
  }

  #showPanes(outcome: Outcome) {
    const parent = byId("panes");
    const elements = outcome.answer.panes.map((pane) => {
      const view = this.#panes.get(pane.id);
      view?.show(pane, outcome);
      return view?.element;
    });
    // Putting back the same elements would cost them the keyboard focus.
    const same =
      elements.length === parent.children.length &&
      elements.every((pane, at) => pane === parent.children[at]);
    if (!same) fill(parent, ...elements);
  }
}
