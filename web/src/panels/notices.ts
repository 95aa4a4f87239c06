// Messages about the page itself, as opposed to the program.

import { button, byId, el, prose } from "../dom";

const TOAST_MS = 4000;

const notices = new Map<string, { message: string; element: HTMLElement }>();
let toastTimer: number | undefined;

/** Stays until it is dismissed, or replaced by another on the same topic. */
export function notify(topic: string, message: string, action?: { label: string; run: () => void }) {
  if (notices.get(topic)?.message === message) return;
  dismiss(topic);
  const element = el(
    "div",
    { class: "notice", role: "alert" },
    el("p", {}, ...prose(message)),
    action && button({ class: "chip" }, action.run, action.label),
    // It stays on record, so that the next key press does not bring it back.
    button({ class: "close", "aria-label": "Dismiss" }, () => element.remove(), "×"),
  );
  notices.set(topic, { message, element });
  byId("notices").append(element);
}

export function dismiss(topic: string) {
  notices.get(topic)?.element.remove();
  notices.delete(topic);
}

/** Confirms something briefly. */
export function toast(message: string) {
  byId("toast").textContent = message;
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => byId("toast").replaceChildren(), TOAST_MS);
}
