// Offered by Open beside the file picker, for a program that is in a link of Hazel's and not in a file.

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useStore } from "../state/store";
import { readHazelLink } from "../store/hazel-link";
import { Close } from "./controls";

export function LinkField(): VNode {
  const { layout, workspace, playground } = useStore();
  const refused = useSignal(false);
  const close = () => {
    layout.linkFieldOpen.value = false;
    playground.editor.focus();
  };
  const read = (address: string) => {
    const program = readHazelLink(address);
    refused.value = !program && address.trim() !== "";
    if (!program) return;
    workspace.openText(program.text, program.name);
    close();
  };
  return (
    <div id="link-field" class="notice">
      <label>
        Or paste a Hazel link <input type="url" onInput={({ currentTarget }) => read(currentTarget.value)} />
      </label>
      <p role="status">{refused.value && "That is not a share link of hazel.org with a program in it."}</p>
      <Close label="Close the link field" onClick={close} />
    </div>
  );
}
