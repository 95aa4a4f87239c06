// What the keys and the inspector's buttons do.

import { keymap } from "@codemirror/view";
import { effect } from "@preact/signals";
import type { Span } from "../generated/api";
import { sameSpan } from "../spans";
import { NO_QUESTION } from "../view";
import { plain } from "../words";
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
export function focusOn(playground: Playground, span: Span, problem?: number) {
  playground.select(span);
  playground.inquire({ pin: undefined, ...NO_QUESTION, problem });
}

/** Moves the focus, and scrolls to as much of its slice as fits. `problem` tells apart those at one place. */
export function visit(playground: Playground, span: Span, problem?: number) {
  focusOn(playground, span, problem);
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

/** In the order of the text, which is not that of their numbers. */
function nextProblem({ playground, problems }: Store) {
  const { text, diagnostics = [] } = problems.found.value ?? {};
  if (text !== playground.text) return;
  const { selection, problem = Number.POSITIVE_INFINITY } = playground.view;
  const ordered = diagnostics
    .map(({ span }, number) => ({ span, number }))
    .sort((a, b) => a.span[0] - b.span[0]);
  const next =
    ordered.find(({ span, number }) => (span[0] - selection[0] || number - problem) > 0) ?? ordered[0];
  if (next) visit(playground, next.span, next.number);
}

/** It waits for the fixes, so that it can follow F8 at once, but not if the cursor has moved meanwhile. */
async function applyBestFix({ playground, problems, proposals, notices }: Store) {
  const { view } = playground;
  await when(
    () => view !== playground.view || !(playground.checking || playground.inferring || problems.busy),
  );
  if (view !== playground.view) return;
  const [best] = problems.fixes.current ?? [];
  if (best) proposals.apply(best.edits);
  notices.toast(best ? `${plain(best.title)}. Undo takes it back.` : "There is no fix here.");
}

async function when(condition: () => boolean) {
  // It may hold for an instant between two effects, as when an answer is in and the next is not yet asked for.
  while (!condition()) {
    await new Promise<void>((resolve) => {
      effect(function () {
        if (!condition()) return;
        this.dispose();
        resolve();
      });
    });
  }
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
      bind("Alt-Enter", () => applyBestFix(store)),
      bind("F8", () => nextProblem(store)),
    ]),
  );

  document.addEventListener("keydown", ({ key, defaultPrevented }) => {
    if (key === "Escape" && !defaultPrevented && !layout.dialog.value) stepBack(store);
  });
}
