// Tells the user when the checker or the browser's storage lets them down, and what they can do.

import { effect } from "@preact/signals";
import type { FailureKind } from "../checker/rpc";
import { keepStorage } from "../store/persistence";
import type { Shelf } from "../store/shelf";
import type { Store } from "./store";

const RESTARTS = "Your text is safe, and the checker starts again when you edit it.";

const MESSAGES: Record<FailureKind, (cause: string) => string> = {
  refused: (cause) => `This program cannot be checked: ${cause}`,
  crashed: (cause) => `The type checker crashed on this program (${cause}). ${RESTARTS}`,
  stalled: (cause) => `The type checker was stopped (${cause}). ${RESTARTS}`,
  unavailable: (cause) =>
    `The type checker, a WebAssembly module, could not be loaded (${cause}). ` +
    "The site may have been updated: reload the page. You can still edit, save and share.",
};

export function reportCheckerFailures({ playground, notices }: Store) {
  const retry = { label: "Try again", run: () => playground.retry() };
  const reload = { label: "Reload", run: () => location.reload() };
  const actions = { refused: [], crashed: [retry], stalled: [retry], unavailable: [retry, reload] };
  effect(() => {
    const { failure, outcome } = playground;
    if (failure) notices.notify("checker", MESSAGES[failure.kind](failure.message), ...actions[failure.kind]);
    else if (outcome) notices.dismiss("checker");
  });
  effect(() => {
    const failure = playground.inferenceFailure;
    if (!failure || playground.failure) return notices.dismiss("inference");
    const message = `Only the checker's own types and problems are shown, because inference failed (${failure.message}).`;
    notices.notify("inference", message, retry);
  });
}

const CHECKING = "whytype.checking";

/**
 * A worker that runs out of memory can take the tab with it, and a reload would only do so again. So a
 * mark stands in the tab's storage until the first answer, and a page that finds it waits to be told.
 */
export function guardAgainstCrashLoop({ playground, notices }: Store, tab: Shelf) {
  if (tab.get(CHECKING)) {
    playground.paused.value = true;
    notices.notify(
      "checker",
      "The page stopped while checking this program, so checking is paused until you edit it.",
      { label: "Check anyway", run: () => playground.retry() },
    );
  }
  tab.set(CHECKING, "yes");
  const stopWatching = effect(() => {
    if (!playground.rested && !playground.failure) return;
    tab.remove(CHECKING);
    stopWatching();
  });
  addEventListener("pagehide", () => tab.remove(CHECKING));
}

export function reportUnsavedDrafts({ workspace: { autosave }, drafts, notices }: Store) {
  autosave.saved.listen(() => {
    void keepStorage();
    if (autosave.lasting) return notices.dismiss("storage");
    notices.notify(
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
