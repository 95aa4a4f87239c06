// Opening and saving programs, and the file of all drafts.

import { dismiss, notify, toast } from "../panels/notices";
import type { Playground } from "../playground";
import { causeOf, count } from "../words";
import type { Workspace } from "../workspace";
import { BACKUP_FILE_NAME, isBackup, type Restored, restoreBackup, writeBackup } from "./backup";
import { bytesOf, onFileDrop, onFileKeys, pickFile, programFileName, saveFile } from "./disk";
import type { Drafts } from "./drafts";
import { readHazelLink } from "./hazel-link";

/** What else the file of drafts carries: the progress in the exercises. */
export interface Progress {
  toJSON(): unknown;
  /** Adds what a file held, which may be anything, to what is here. */
  merge(stored: unknown): void;
}

export interface Files {
  /** Asks for a program to open. */
  pick(): Promise<void>;
  save(): void;
  /** Asks for a file of drafts to read back. */
  pickDrafts(): Promise<void>;
  saveDrafts(): void;
}

function report({ added, present, unreadable, lasting }: Restored) {
  const done = `Added ${count(added, "draft")}${present > 0 ? `, besides ${present} already here` : ""}.`;
  const troubles = [
    unreadable > 0 && `Left out ${count(unreadable, "draft")}, damaged or from a newer version of whytype.`,
    !lasting &&
      "This browser's storage is full or blocked, so keep the file: they last until the tab closes.",
  ].filter(Boolean);
  if (troubles.length > 0) notify("file", [done, ...troubles].join(" "));
  else toast(done);
}

export function connectFiles(
  playground: Playground,
  workspace: Workspace,
  drafts: Drafts,
  progress?: Progress,
): Files {
  function restore(text: string) {
    const restored = restoreBackup(text, drafts);
    progress?.merge(restored.progress);
    report(restored);
  }

  function open(text: string, name: string) {
    if (isBackup(text)) return restore(text);
    const linked = readHazelLink(text);
    workspace.openText(linked?.text ?? text, linked?.name ?? name);
  }

  async function read(file: File | undefined, use: (text: string, name: string) => void) {
    if (!file) return;
    dismiss("file");
    try {
      use(await playground.checker.decode(await bytesOf(file)), file.name);
    } catch (error) {
      notify("file", `\`${file.name}\` could not be opened: ${causeOf(error)}`);
    }
  }

  const files: Files = {
    pick: async () => read(await pickFile(), open),
    save: () => saveFile(programFileName(workspace.name), playground.text.toString()),
    pickDrafts: async () => read(await pickFile(), restore),
    saveDrafts() {
      workspace.autosave.flush();
      saveFile(BACKUP_FILE_NAME, writeBackup(drafts, progress));
    },
  };
  onFileKeys({ open: files.pick, save: files.save });
  onFileDrop((file) => void read(file, open));
  return files;
}
