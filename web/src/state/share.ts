// Turns what is on screen into a link.

import { LinkError } from "../store/link";
import type { Store } from "./store";
import { address, asLinkError } from "./workspace";

/** Undefined if there can be none, which the user is told. */
async function makeLink({ workspace, notices }: Store): Promise<string | undefined> {
  const fragment = await workspace.fragment().catch(asLinkError);
  if (fragment instanceof LinkError) return void notices.notify("link", fragment.message);
  notices.dismiss("link");
  return address(fragment, "");
}

/** WebKit lets a page write only during the click, so the clipboard is handed a promise at once. */
export async function copy(text: Promise<string | undefined>) {
  const required = text.then((text) => text ?? Promise.reject(new Error("There is nothing to copy")));
  if (typeof ClipboardItem === "undefined") return navigator.clipboard.writeText(await required);
  const blob = required.then((text) => new Blob([text], { type: "text/plain" }));
  // A clipboard that refuses the write never looks at the promise.
  blob.catch(() => {});
  await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
}

export async function share(store: Store) {
  const making = makeLink(store);
  const copying = copy(making).then(
    () => "Link copied. It opens this exact view.",
    () => "The link is in the address bar: copy it from there.",
  );
  const link = await making;
  if (!link) return;
  store.workspace.autosave.flush();
  history.replaceState(history.state, "", link);
  store.notices.toast(await copying);
}

export async function openInNewTab(store: Store) {
  const link = await makeLink(store);
  if (link) window.open(link, "_blank", "noopener");
}
