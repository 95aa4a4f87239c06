// The lower half of the inspector: the steps of each lit explanation, and the definitions they use.

import type { PackedStep } from "../../wasm/whytype";
import type { Pane } from "../checker/answer";
import { focusOn } from "../commands";
import { button, type Child, el, fill, onRest, prose } from "../dom";
import type { Assumption } from "../generated/api";
import type { Outcome, Playground } from "../playground";
import { tokenAt, tokenCount } from "../spans";
import { count } from "../words";

/** How many definitions are in view at first, and how many at most. */
const FIRST_DEFINITIONS = 8;
const MAX_DEFINITIONS = 100;

function stepList(playground: Playground, outcome: Outcome, pane: Pane, kind: "steps" | "unknowns") {
  const item = ({ text, spans }: PackedStep, index: number) => {
    const lighting = {
      ...outcome.answer.lighting,
      layers: [{ tone: pane.tone, label: pane.heading, spans }],
    };
    const light = () => playground.text === outcome.text && playground.lights.show("hover", lighting);
    // A click serves a finger, which cannot hover, and brings code that is off screen into view.
    const visit = () => {
      light();
      if (tokenCount(spans) > 0) playground.reveal(tokenAt(spans, 0).from);
    };
    const step = button({ class: "step", "data-key": `${pane.id} ${kind} ${index}` }, visit, ...prose(text));
    onRest(step, light, () => playground.lights.release("hover"));
    return el("li", {}, step);
  };
  return el(kind === "steps" ? "ol" : "ul", { class: `${kind} ${pane.tone}` }, ...pane.slice[kind].map(item));
}

function stepsTitle({ id, heading }: Pane): string {
  if (id === "has") return "Why it has this type";
  if (id === "expected") return "Why this is expected";
  return `${heading}: why`;
}

function explanation(playground: Playground, outcome: Outcome, pane: Pane): Child[] {
  const { steps, unknowns } = pane.slice;
  return [
    steps.length > 0 && el("h3", {}, stepsTitle(pane)),
    steps.length > 0 && stepList(playground, outcome, pane, "steps"),
    unknowns.length > 0 && el("h3", {}, ...prose("Where the `?` comes from")),
    unknowns.length > 0 && stepList(playground, outcome, pane, "unknowns"),
  ];
}

function definition(
  playground: Playground,
  outcome: Outcome,
  pane: Pane,
  { name, kind, type, span }: Assumption,
) {
  const [start] = span;
  const hidden = outcome.view.hidden ?? [];
  const isHidden = hidden.includes(start);
  const toggle = () =>
    playground.inquire({ hidden: isHidden ? hidden.filter((at) => at !== start) : [...hidden, start] });
  const jump = () => {
    if (!playground.current) return;
    // A pinned slice stays while the cursor visits; otherwise the definition becomes the focus.
    if (playground.view.pin) playground.select(span);
    else focusOn(playground, span);
    playground.editor.focus();
  };
  const action = (verb: string, run: () => void, key: string) =>
    button(
      { class: "chip", "aria-label": `${verb} ${name}`, "data-key": `${key} ${pane.id} ${start}` },
      run,
      verb,
    );
  return el(
    "li",
    { class: `${pane.tone}${isHidden ? " hidden" : ""}` },
    el("code", {}, el("b", {}, name), kind === "type" ? " = " : " : ", type),
    action("Go to", jump, "jump"),
    action(isHidden ? "Show" : "Hide", toggle, "hide"),
  );
}

function definitions(playground: Playground, outcome: Outcome, lit: Pane[]): Child[] {
  const used = lit.flatMap((pane) => pane.slice.assumptions.map((assumption) => ({ pane, assumption })));
  if (used.length === 0) return [];
  const list = (label: string, start: number, end: number) =>
    el(
      "ul",
      { class: "definitions", "aria-label": label },
      ...used
        .slice(start, end)
        .map(({ pane, assumption }) => definition(playground, outcome, pane, assumption)),
    );
  const rest = (): Child[] => [
    list("Other definitions", FIRST_DEFINITIONS, MAX_DEFINITIONS),
    used.length > MAX_DEFINITIONS &&
      el("p", { class: "aside" }, `Only the first ${MAX_DEFINITIONS} are listed.`),
  ];
  return [
    el("h3", {}, "Definitions used"),
    list("Definitions used", 0, FIRST_DEFINITIONS),
    used.length > FIRST_DEFINITIONS && disclosure(count(used.length - FIRST_DEFINITIONS, "other"), rest),
  ];
}

/** Its content is built only once it is open. */
function disclosure(label: string, content: () => Child[]) {
  // Hiding a definition redraws the list, which must not close it.
  const open = document.querySelector("#reasons details[open]") !== null;
  const body = el("div", {}, ...(open ? content() : []));
  const details = el("details", { open }, el("summary", { class: "aside" }, label), body);
  if (!open) details.addEventListener("toggle", () => fill(body, ...content()), { once: true });
  return details;
}

export function reasons(playground: Playground, outcome: Outcome): Child[] {
  const lit = outcome.answer.panes.filter((pane) => pane.lit);
  return [
    ...lit.flatMap((pane) => explanation(playground, outcome, pane)),
    ...definitions(playground, outcome, lit),
  ];
}
