// The buttons that turn what is on screen into a link.

import { onClick } from "./dom";
import { dismiss, notify, toast } from "./panels/notices";
import { LinkError } from "./store/link";
import { address, type Workspace } from "./workspace";

async function copy(link: string) {
  try {
    await navigator.clipboard.writeText(link);
    toast("Link copied. It opens this exact view.");
  } catch {
    toast("The link is in the address bar: copy it from there.");
  }
}

export function connectSharing(workspace: Workspace) {
  const withLink = (use: (link: string) => void) => async () => {
    try {
      use(address(await workspace.fragment(), ""));
      dismiss("link");
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      notify("link", error.message);
    }
  };

  onClick(
    "share",
    withLink((link) => {
      workspace.autosave.flush();
      history.replaceState(history.state, "", link);
      void copy(link);
    }),
  );
  onClick(
    "leave-embed",
    withLink((link) => window.open(link, "_blank", "noopener")),
  );
}
