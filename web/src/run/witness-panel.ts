// "Show me it going wrong": searches for an input that makes a cast fail, and shows the failure.

import type { Text } from "@codemirror/state";
import { button, type Child, el, fill, prose } from "../dom";
import type { Diagnostic } from "../generated/api";
import type { Witness } from "../generated/witness";
import type { Playground } from "../playground";
import { causeOf, count } from "../words";
import type { Workspace } from "../workspace";
import { drawCall } from "./call-view";
import { CastCard, type ShownCast } from "./cast-card";
import { discard, newEvaluator } from "./client";
import { placeLighting } from "./placement";
import { readSelection, type Target, targetOf, witnessSubject } from "./selection";

const STEPS_PER_CALL = 500_000;
const LABEL = "Show me it going wrong";
/** The errors that stand for a cast. */
const CAST_ERRORS = ["mismatch", "branches"];

interface Search {
  text: Text;
  subject: string;
  stopping?: boolean;
  found?: ShownCast;
}

export class WitnessPanel {
  readonly element = el("div", {
    class: "witness",
    role: "group",
    "aria-label": "Witness",
    tabindex: -1,
    hidden: true,
  });
  readonly #playground: Playground;
  /** Not the result's, so that both runs can be asked about. */
  readonly #evaluator = newEvaluator();
  readonly #card: CastCard;
  readonly #answer = el("p", { role: "status" });
  readonly #tools = el("div", { class: "tools" });
  #search?: Search;

  constructor(playground: Playground, workspace: Workspace) {
    this.#playground = playground;
    this.#card = new CastCard(playground, workspace);
    const close = () => {
      this.#close();
      if (this.#selection()) playground.inquire({});
      this.element.parentElement?.focus();
    };
    const closer = button({ class: "close", "aria-label": "Close the search" }, close, "×");
    this.element.append(el("div", { class: "bar" }, this.#answer, this.#tools, closer), this.#card.element);

    playground.viewChanged.listen(() => {
      if (this.#search && this.#search.text !== playground.text) this.#close();
      this.#showCast();
    });
    // The search repeats exactly, so a link or a lesson only has to name it.
    playground.answered.listen(() => {
      const subject = this.#selection()?.subject;
      const target = subject && subject !== this.#search?.subject && targetOf(subject);
      if (target && playground.current) void this.#start(target);
    });
  }

  programButton() {
    return this.#button({}, "Look for an input that makes a cast fail");
  }

  problemButton({ code }: Diagnostic, diagnostic: number): Child {
    return (
      CAST_ERRORS.includes(code) &&
      this.#button({ diagnostic }, "Look for an input that makes this error happen")
    );
  }

  #button(target: Target, title: string) {
    const start = () => {
      if (!this.#playground.current) return;
      void this.#start(target);
      this.#playground.inquire({ cast: witnessSubject(target) });
      this.element.focus();
    };
    return button({ class: "chip", title, "data-key": "witness" }, start, LABEL);
  }

  #selection() {
    const selection = readSelection(this.#playground.view.cast);
    return selection && targetOf(selection.subject) && selection;
  }

  #close() {
    this.#search = undefined;
    this.element.hidden = true;
    this.#showCast();
    discard(this.#evaluator);
  }

  #showCast() {
    const selection = this.#selection();
    const selected = selection?.subject === this.#search?.subject;
    return this.#card.show(this.#search?.found, selected ? selection : undefined);
  }

  async #start(target: Target) {
    const search: Search = { text: this.#playground.text, subject: witnessSubject(target) };
    this.#search = search;
    this.#showCast();
    this.element.hidden = false;
    try {
      const witness = await this.#find(search, target);
      if (witness && search === this.#search) await this.#present(search, witness);
    } catch (error) {
      if (search === this.#search) this.#say(prose(`The search failed: ${causeOf(error)}`));
    }
  }

  /** Gives nothing if it was stopped, or another search has taken over. */
  async #find(search: Search, { diagnostic }: Target): Promise<Witness | undefined> {
    const bar = el("progress", { "aria-label": "Progress of the search", value: 0 });
    const stop = () => {
      search.stopping = true;
    };
    this.#say(["Trying inputs…"], bar, button({ class: "chip", "data-key": "stop" }, stop, "Stop"));
    await this.#evaluator.call("beginSearch", search.text.toString(), diagnostic);
    while (search === this.#search) {
      const { finished, steps, budget, tried } = await this.#evaluator.call("search", STEPS_PER_CALL);
      if (search !== this.#search) break;
      if (finished) return this.#evaluator.call("witness");
      if (search.stopping) {
        this.#say([`Stopped after trying ${count(tried, "input")}.`]);
        break;
      }
      bar.value = steps / budget;
    }
    return undefined;
  }

  async #present(search: Search, witness: Witness) {
    const { status, message, cast, edits, call } = witness;
    if (!cast) return this.#say([el("b", {}, status === "none" ? "None. " : "Gave up. "), ...prose(message)]);
    const select = () => this.#playground.update({ cast: String(cast.id) });
    if (edits.length === 0) {
      // The result already has this failure.
      this.#say(prose(message));
      return select();
    }

    const add = () => {
      const { editor } = this.#playground;
      const changes = editor.state.changes(
        edits.map(({ span: [from, to], text }) => ({ from, to, insert: text })),
      );
      editor.dispatch({ changes, userEvent: "input" });
      select();
      editor.focus();
    };
    this.#say(
      call ? [el("b", {}, "It goes wrong with "), drawCall(witness)] : prose(message),
      button({ class: "chip strong" }, add, "Add the call to the program"),
    );
    const source = { evaluator: this.#evaluator, text: search.text, place: placeLighting.bind(null, edits) };
    search.found = { source, id: cast.id, subject: search.subject };
    await this.#showCast();
    if (this.element.contains(document.activeElement)) this.element.scrollIntoView({ block: "nearest" });
  }

  #say(answer: Child[], ...tools: Child[]) {
    fill(this.#answer, ...answer);
    fill(this.#tools, ...tools);
  }
}
