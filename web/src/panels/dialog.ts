// The one modal dialog, which shows lists and reference pages.

import { byId, type Child, fill, onClick } from "../dom";

const dialog = byId("dialog") as HTMLDialogElement;

onClick("dialog-close", () => dialog.close());
// Its children cover it, so a click on the dialog itself is one on the backdrop.
dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());

export function openDialog(title: string, ...content: Child[]) {
  byId("dialog-title").textContent = title;
  fill(byId("dialog-body"), ...content);
  if (dialog.open) return;
  dialog.showModal();
  byId("dialog-body").scrollTop = 0;
}

/** Shows the content of a <template> of index.html. */
export function openPage(title: string, template: string) {
  openDialog(title, (byId(template) as HTMLTemplateElement).content.cloneNode(true));
}

export function closeDialog() {
  dialog.close();
}
