// Tells the user when the checker or the browser's storage lets them down, and what they can do.

import type { FailureKind } from "../checker/rpc";
import type { Playground } from "../playground";
import type { Autosave } from "../store/autosave";
import type { Drafts } from "../store/drafts";
import type { Shelf } from "../store/shelf";
import { dismiss, notify } from "./notices";

const RESTARTS = "Your text is safe, and the checker starts again when you edit it.";

const MESSAGES: Record<FailureKind, (cause: string) => string> = {
  refused: (cause) => `This program cannot be checked: ${cause}`,
  crashed: (cause) => `The type checker crashed on this program (${cause}). ${RESTARTS}`,
  stalled: (cause) => `The type checker was stopped (${cause}). ${RESTARTS}`,
  unavailable: (cause) =>
    `The type checker, a WebAssembly module, could not be loaded (${cause}). You can still edit, save and share.`,
};

export function reportCheckerFailures(playground: Playground) {
  playground.answered.listen(() => {
    const { failure } = playground;
    if (!failure) return dismiss("checker");
    const retry = { label: "Try again", run: () => playground.retry() };
    notify(
      "checker",
      MESSAGES[failure.kind](failure.message),
      failure.kind === "refused" ? undefined : retry,
    );
  });
}

const CHECKING = "whytype.checking";

/**
 * A worker that runs out of memory can take the tab with it, and a reload would only do so again. So a
 * mark stands in the tab's storage until the first answer, and a page that finds it waits to be told.
 */
export function guardAgainstCrashLoop(playground: Playground, tab: Shelf) {
  if (tab.get(CHECKING)) {
    playground.paused = true;
    notify(
      "checker",
      "The page stopped while checking this program, so checking is paused until you edit it.",
      {
        label: "Check anyway",
        run: () => playground.retry(),
      },
    );
  }
  tab.set(CHECKING, "yes");
  playground.answered.listen(() => tab.remove(CHECKING));
  addEventListener("pagehide", () => tab.remove(CHECKING));
}

export function reportUnsavedDrafts(autosave: Autosave, drafts: Drafts) {
  autosave.saved.listen(() => {
    if (autosave.lasting) return dismiss("storage");
    notify(
      "storage",
      "Your draft cannot be saved, because this browser's storage is full or blocked. " +
        "It lasts until the tab closes: use Save or Share to keep it.",
    );
  });
  addEventListener("beforeunload", (event) => {
    autosave.flush();
    if (drafts.atRisk) event.preventDefault();
  });
}
