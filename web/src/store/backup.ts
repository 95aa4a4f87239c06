// One file for all that the browser keeps, to carry it elsewhere or to outlast the browser's storage.
//
//   { "format": "whytype-drafts", "version": 1, "drafts": [ DRAFT ], "progress": ... }
//
// A DRAFT is as it is stored, with its own version, and with its "id". "progress" is the exercises' own.

import { type Drafts, draftOf, newDraftId, storedForm } from "./drafts";
import { fieldsOf, stringOf } from "./stored-view";

const FORMAT = "whytype-drafts";
const VERSION = 1;

export const BACKUP_FILE_NAME = "whytype-drafts.json";

/** Says, in words for the user, why a file of drafts cannot be read. */
export class BackupError extends Error {}

export interface Restored {
  added: number;
  /** How many were here already. */
  present: number;
  /** How many were damaged, or of a newer version. */
  unreadable: number;
  /** Whether the browser's storage took all that were added. */
  lasting: boolean;
  progress: unknown;
}

export function writeBackup(drafts: Drafts, progress?: unknown): string {
  const all = drafts.list().map((draft) => ({ id: draft.id, ...storedForm(draft) }));
  return `${JSON.stringify({ format: FORMAT, version: VERSION, drafts: all, progress }, null, 1)}\n`;
}

/** Whether a text is meant as such a file and not as a program, even if it is damaged. */
export function isBackup(text: string): boolean {
  return /^\s*\{/.test(text) && text.includes(`"${FORMAT}"`);
}

function contentsOf(text: string): { entries: unknown[]; progress: unknown } {
  if (!isBackup(text)) throw new BackupError("it is not a file of whytype's drafts");
  const damaged = new BackupError("it is cut off or damaged");
  let fields: Record<string, unknown>;
  try {
    fields = fieldsOf(JSON.parse(text.trim()));
  } catch {
    throw damaged;
  }
  const { version, drafts, progress } = fields;
  if (typeof version === "number" && version > VERSION) {
    throw new BackupError(
      `it was saved by a newer version of whytype (format ${version}; this page reads ${VERSION}). ` +
        "Reload while online to update the page.",
    );
  }
  if (version !== VERSION || !Array.isArray(drafts)) throw damaged;
  return { entries: drafts, progress };
}

/** Adds a file's drafts to those that are here, and writes over none. Throws only `BackupError`. */
export function restoreBackup(text: string, drafts: Drafts): Restored {
  const { entries, progress } = contentsOf(text);
  const restored: Restored = { added: 0, present: 0, unreadable: 0, lasting: true, progress };
  const here = drafts.list();
  for (const entry of entries) {
    const id = stringOf(fieldsOf(entry).id);
    const draft = draftOf(id && !drafts.has(id) ? id : newDraftId(), entry);
    if (!draft) {
      restored.unreadable++;
    } else if (here.some(({ name, text }) => name === draft.name && text === draft.text)) {
      restored.present++;
    } else {
      restored.added++;
      if (!drafts.write(draft)) restored.lasting = false;
    }
  }
  return restored;
}
