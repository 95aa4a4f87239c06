// What the keys and the inspector's buttons do.

import { keymap } from "@codemirror/view";
import type { Span } from "./generated/api";
import type { Playground } from "./playground";
import { sameSpan } from "./spans";
import { NO_QUESTION } from "./view";

let widening = Promise.resolve();

/** Selects the term around the focus. Quick presses queue up, so each one counts. */
export function widenFocus(playground: Playground) {
  widening = widening.then(async () => {
    const { text, view } = playground;
    const reply = await playground.checker
      .ask(text, "focus", view.pin ?? view.selection)
      .catch(() => undefined);
    const enclosing = reply?.value.enclosing;
    if (enclosing && view === playground.view) focusOn(playground, enclosing);
  });
}

/** Moves the focus, even from a pinned slice. */
export function focusOn(playground: Playground, span: Span) {
  playground.inquire({ pin: undefined, ...NO_QUESTION });
  playground.select(span);
}

export function togglePin(playground: Playground) {
  const { pin, selection } = playground.view;
  if (!pin) return playground.update({ pin: selection });
  playground.update({ pin: undefined, ...(!sameSpan(pin, selection) && NO_QUESTION) });
}

/** Takes back the latest kind of narrowing: a selected cast, then a question, then a pin. */
function stepBack(playground: Playground) {
  const { view, lights } = playground;
  if (view.cast !== undefined || lights.has("panel")) playground.inquire({});
  else if (view.ask) playground.inquire({ ask: undefined });
  else if (view.pin) togglePin(playground);
  else void playground.preview();
}

function nextProblem(playground: Playground) {
  const diagnostics = (playground.current && playground.outcome?.report.diagnostics) || [];
  const next = diagnostics.find(({ span }) => span[0] > playground.view.selection[0]) ?? diagnostics[0];
  if (next) focusOn(playground, next.span);
}

export function bindKeys(playground: Playground) {
  const bind = (key: string, command: (playground: Playground) => void) => ({
    key,
    run: () => {
      command(playground);
      return true;
    },
  });
  playground.extend([
    keymap.of([
      bind("Alt-ArrowUp", widenFocus),
      bind("Mod-i", widenFocus),
      bind("Mod-.", togglePin),
      bind("F8", nextProblem),
    ]),
  ]);

  document.addEventListener("keydown", (event) => {
    const takenByPopup = event.defaultPrevented || document.querySelector("dialog[open], :popover-open");
    if (event.key === "Escape" && !takenByPopup) stepBack(playground);
  });
}
