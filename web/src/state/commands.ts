// What the keys and the inspector's buttons do.

import { keymap } from "@codemirror/view";
import type { Span } from "../generated/api";
import { sameSpan } from "../spans";
import { NO_QUESTION } from "../view";
import type { Playground } from "./playground";
import type { Store } from "./store";

let widening = Promise.resolve();

/** Selects the term around the focus. Quick presses queue up, so each one counts. */
export function widenFocus(playground: Playground) {
  widening = widening.then(async () => {
    await playground.caughtUp;
    const enclosing = playground.outcome?.answer.focus.enclosing;
    if (enclosing && playground.current) focusOn(playground, enclosing);
  });
}

/** Moves the focus, even from a pinned slice. */
export function focusOn(playground: Playground, span: Span) {
  playground.select(span);
  playground.inquire({ pin: undefined, ...NO_QUESTION });
}

/** Moves the focus, and scrolls to as much of its slice as fits. */
export function visit(playground: Playground, span: Span) {
  focusOn(playground, span);
  playground.revealing.value = true;
}

export function togglePin(playground: Playground) {
  const { pin, selection } = playground.view;
  if (!pin) return playground.update({ pin: selection });
  playground.update({ pin: undefined, ...(!sameSpan(pin, selection) && NO_QUESTION) });
}

/** Takes back the latest kind of narrowing: a step, a selected cast, a question, then a pin. */
function stepBack({ playground, lights }: Store) {
  const { view } = playground;
  if (view.step) playground.update({ step: undefined });
  else if (view.cast !== undefined) playground.inquire({});
  else if (view.ask) playground.inquire({ ask: undefined });
  else if (view.pin) togglePin(playground);
  else lights.endPreview();
}

function nextProblem(playground: Playground) {
  const diagnostics = (playground.current && playground.outcome?.report.diagnostics) || [];
  const next = diagnostics.find(({ span }) => span[0] > playground.view.selection[0]) ?? diagnostics[0];
  if (next) visit(playground, next.span);
}

export function bindKeys(store: Store) {
  const { playground, layout } = store;
  const bind = (key: string, command: (playground: Playground) => void) => ({
    key,
    run: () => {
      command(playground);
      return true;
    },
  });
  playground.extend(
    keymap.of([
      bind("Alt-ArrowUp", widenFocus),
      bind("Mod-i", widenFocus),
      bind("Mod-.", togglePin),
      bind("F8", nextProblem),
    ]),
  );

  document.addEventListener("keydown", ({ key, defaultPrevented }) => {
    if (key === "Escape" && !defaultPrevented && !layout.dialog.value) stepBack(store);
  });
}
