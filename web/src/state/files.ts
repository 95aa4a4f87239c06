// Opening and saving programs, and the file of all drafts.

import { BACKUP_FILE_NAME, isBackup, type Restored, restoreBackup, writeBackup } from "../store/backup";
import { bytesOf, onFileDrop, onFileKeys, pickFile, programFileName, saveFile } from "../store/disk";
import { readHazelLink } from "../store/hazel-link";
import { causeOf, count } from "../words";
import type { Notices } from "./notices";
import type { Store } from "./store";

/** What else the file of drafts carries: the progress in the exercises. */
export interface Progress {
  toJSON(): unknown;
  /** Adds what a file held, which may be anything, to what is here. */
  merge(stored: unknown): void;
}

export interface Files {
  /** Asks for a program to open, in a file or a link. */
  pick(): Promise<void>;
  save(): void;
  /** Asks for a file of drafts to read back. */
  pickDrafts(): Promise<void>;
  saveDrafts(): void;
}

function report({ added, present, unreadable, lasting }: Restored, notices: Notices) {
  const done = `Added ${count(added, "draft")}${present > 0 ? `, besides ${present} already here` : ""}.`;
  const troubles = [
    unreadable > 0 && `Left out ${count(unreadable, "draft")}, damaged or from a newer version of whytype.`,
    !lasting &&
      "This browser's storage is full or blocked, so keep the file: they last until the tab closes.",
  ].filter(Boolean);
  if (troubles.length > 0) notices.notify("file", [done, ...troubles].join(" "));
  else notices.toast(done);
}

export function connectFiles(
  { playground, workspace, drafts, notices, layout, embedded }: Omit<Store, "files">,
  progress?: Progress,
): Files {
  function restore(text: string) {
    const restored = restoreBackup(text, drafts);
    progress?.merge(restored.progress);
    report(restored, notices);
  }

  function open(text: string, name: string) {
    if (isBackup(text)) return restore(text);
    const linked = readHazelLink(text);
    workspace.openText(linked?.text ?? text, linked?.name ?? name);
  }

  async function read(file: File | undefined, use: (text: string, name: string) => void) {
    if (!file) return;
    notices.dismiss("file");
    try {
      use(await playground.checker.decode(await bytesOf(file)), file.name);
    } catch (error) {
      notices.notify("file", `\`${file.name}\` could not be opened: ${causeOf(error)}`);
    }
  }

  const files: Files = {
    async pick() {
      layout.linkFieldOpen.value = true;
      const file = await pickFile();
      if (file) layout.linkFieldOpen.value = false;
      await read(file, open);
    },
    save: () => saveFile(programFileName(workspace.name), playground.text.toString()),
    pickDrafts: async () => read(await pickFile(), restore),
    saveDrafts() {
      workspace.autosave.flush();
      saveFile(BACKUP_FILE_NAME, writeBackup(drafts, progress));
    },
  };
  if (!embedded) {
    onFileKeys({ open: files.pick, save: files.save });
    onFileDrop((file) => void read(file, open));
  }
  return files;
}
