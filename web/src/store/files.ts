// Opening, dropping and saving .hz files.

import { byId, el, onClick } from "../dom";
import { dismiss, notify } from "../panels/notices";
import type { Playground } from "../playground";
import { causeOf } from "../words";
import type { Workspace } from "../workspace";

/** Well above what the checker accepts. It only keeps a video dropped by mistake from freezing the tab. */
const MAX_MEGABYTES = 32;

export function connectFiles(playground: Playground, workspace: Workspace) {
  async function open(file: File | undefined) {
    if (!file) return;
    try {
      if (file.size > MAX_MEGABYTES << 20) throw new Error(`it is larger than ${MAX_MEGABYTES} MB`);
      const text = await playground.checker.decode(new Uint8Array(await file.arrayBuffer()));
      workspace.openText(text, file.name);
      dismiss("file");
    } catch (error) {
      notify("file", `\`${file.name}\` could not be opened: ${causeOf(error)}`);
    }
  }

  function save() {
    const stem = (workspace.name ?? "program")
      .replace(/\.(hz|hazel|txt)$/, "")
      .replace(/[^\p{L}\p{N}.]+/gu, "-");
    const href = URL.createObjectURL(
      new Blob([playground.text.toString()], { type: "application/octet-stream" }),
    );
    el("a", { href, download: `${stem.replace(/^-|-$/g, "") || "program"}.hz` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  const picker = byId("file-picker") as HTMLInputElement;
  picker.addEventListener("change", () => {
    void open(picker.files?.[0]);
    // Otherwise choosing the same file again is no change.
    picker.value = "";
  });
  onClick("open", () => picker.click());
  onClick("save", save);

  document.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return;
    if (event.key === "s") save();
    else if (event.key === "o") picker.click();
    else return;
    event.preventDefault();
  });

  // Captured, because the editor would paste a dropped file into the program that is open.
  for (const type of ["dragover", "drop"] as const) {
    const take = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      if (type === "drop") void open(event.dataTransfer.files[0]);
    };
    document.addEventListener(type, take, { capture: true });
  }
}
