// The card above the code, with the notes of the lesson or gallery entry that is open.

import { button, byId, type Child, el, fill, prose } from "../dom";
import { lessons, welcome } from "../examples/catalogue";
import type { Example } from "../examples/example";
import type { Workspace } from "../workspace";

/** Prose in which a new word may be `**bold**`. */
function richProse(text: string): Child[] {
  return prose(text).flatMap<Child>((piece) =>
    typeof piece === "string"
      ? piece.split("**").map((words, at) => (at % 2 ? el("b", {}, words) : words))
      : piece,
  );
}

function controls(workspace: Workspace, example: Example): Child[] {
  const go = (label: string, to: Example | undefined, kind: string) =>
    to && button({ class: `chip ${kind}`, "data-key": label }, () => workspace.openExample(to), label);
  if (example === welcome) return [go("Start learning", lessons[0], "onward strong")];
  const position = lessons.indexOf(example);
  return [
    go("Reset", example, ""),
    position >= 0 && go("Previous", lessons[position - 1], "onward"),
    position >= 0 && go("Next", lessons[position + 1], "onward strong"),
  ];
}

export function showNotes(workspace: Workspace) {
  const card = byId("notes");
  workspace.changed.listen(() => {
    const { example } = workspace;
    card.hidden = !example;
    if (!example) return fill(card);
    const position = lessons.indexOf(example);
    fill(
      card,
      el(
        "h2",
        {},
        position >= 0 && el("small", {}, `Lesson ${position + 1} of ${lessons.length} `),
        ...prose(example.title),
      ),
      el(
        "div",
        { class: "words" },
        ...example.notes.map((paragraph) => el("p", {}, ...richProse(paragraph))),
        example.task && el("p", { class: "task" }, el("b", {}, "Try: "), ...richProse(example.task)),
      ),
      el("div", { class: "tools" }, ...controls(workspace, example)),
      button({ class: "close", "aria-label": "Close these notes" }, () => workspace.closeNotes(), "×"),
    );
  });
}
