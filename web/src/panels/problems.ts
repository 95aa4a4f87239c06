// The list of errors and warnings.

import { focusOn } from "../commands";
import { button, byId, el, fill, prose, setText } from "../dom";
import type { Diagnostic } from "../generated/api";
import type { Outcome, Playground } from "../playground";
import { count } from "../words";

const MAX_LISTED = 100;

function summary(diagnostics: Diagnostic[]): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const warnings = diagnostics.length - errors;
  const counts = [errors > 0 && count(errors, "error"), warnings > 0 && count(warnings, "warning")];
  return counts.filter(Boolean).join(", ") || "No problems";
}

function item(playground: Playground, { text }: Outcome, { span, severity, message }: Diagnostic) {
  const visit = () => {
    if (playground.text === text) focusOn(playground, span);
  };
  const place = el(
    "span",
    { class: "place" },
    `${severity === "error" ? "Error" : "Warning"}, line ${text.lineAt(span[0]).number}`,
  );
  return el("li", { class: severity }, button({}, visit, place, " ", el("span", {}, ...prose(message))));
}

export function showProblems(playground: Playground) {
  let listed: Outcome | undefined;
  playground.rested.listen(() => {
    const { outcome } = playground;
    if (outcome && outcome.text === listed?.text) return;
    listed = outcome;
    byId("problems").hidden = !outcome;
    if (!outcome) return;
    const { diagnostics } = outcome.report;
    const unlisted = diagnostics.length - MAX_LISTED;
    setText(byId("problem-count"), summary(diagnostics));
    byId("problems").classList.toggle("none", diagnostics.length === 0);
    fill(
      byId("problem-list"),
      ...diagnostics.slice(0, MAX_LISTED).map((diagnostic) => item(playground, outcome, diagnostic)),
      unlisted > 0 && el("li", { class: "aside" }, `and ${count(unlisted, "other")}`),
    );
  });
}
