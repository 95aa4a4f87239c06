// The buttons at the top of the page.

import { byId, onClick } from "../dom";
import { gallery, lessons } from "../examples/catalogue";
import type { Playground } from "../playground";
import type { Drafts } from "../store/drafts";
import type { Shelf } from "../store/shelf";
import type { Workspace } from "../workspace";
import { openPage } from "./dialog";
import { listDrafts, listExamples } from "./library";

const THEME = "whytype.theme";

/** Follows the system until the user picks the other theme, and again once they pick the system's. */
export function connectTheme(settings: Shelf) {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const systemTheme = () => (system.matches ? "dark" : "light");
  const isDark = () => (settings.get(THEME) ?? systemTheme()) === "dark";
  const apply = () => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    byId("theme").setAttribute("aria-pressed", String(isDark()));
  };
  onClick("theme", () => {
    const theme = isDark() ? "light" : "dark";
    if (theme === systemTheme()) settings.remove(THEME);
    else settings.set(THEME, theme);
    apply();
  });
  system.addEventListener("change", apply);
  apply();
}

/** On a narrow screen, most of the buttons sit behind "Menu". */
function connectMenu() {
  const toggle = byId("menu-toggle");
  const isOpen = () => toggle.getAttribute("aria-expanded") === "true";
  const close = () => {
    if (!isOpen()) return;
    toggle.setAttribute("aria-expanded", "false");
    toggle.focus();
  };
  onClick("menu-toggle", () => toggle.setAttribute("aria-expanded", String(!isOpen())));
  // Captured, so that a dialog opened from the menu gives the focus back to a button that is on show.
  byId("menu").addEventListener("click", close, { capture: true });
  byId("header").addEventListener("keydown", ({ key }) => key === "Escape" && close());
}

export function connectHeader(playground: Playground, workspace: Workspace, drafts: Drafts) {
  connectMenu();
  onClick("lessons", () => listExamples(workspace, "Lessons", "ol", lessons));
  onClick("gallery", () => listExamples(workspace, "Gallery", "ul", gallery));
  onClick("drafts", () => listDrafts(workspace, drafts));
  onClick("reference", () => openPage("Language reference", "reference-page"));
  onClick("keys", () => openPage("Keys", "keys-page"));
  onClick("new", () => {
    workspace.openText("");
    playground.editor.focus();
  });
}
