// The list of drafts, with what can happen to them and how to keep them safe.

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { useStore } from "../state/store";
import type { Draft } from "../store/drafts";
import { isPersistent } from "../store/persistence";
import { count } from "../words";
import { Chip } from "./controls";
import { Entry } from "./entry";

const PREVIEW_LENGTH = 120;

export function DraftList(): VNode {
  const { drafts, progress, files, layout } = useStore();
  const all = useSignal(drafts.list());
  const persistent = useSignal(false);
  useEffect(() => {
    void isPersistent().then((granted) => {
      persistent.value = granted;
    });
  }, [persistent]);

  const remove = ({ id }: Draft) => {
    drafts.remove(id);
    all.value = drafts.list();
    document.getElementById("dialog-body")?.focus();
  };
  const readBack = async () => {
    await files.pickDrafts();
    // What came of it is said on the page, which the dialog covers.
    layout.dialog.value = undefined;
  };
  return (
    <>
      <p>
        {all.value.length > 0
          ? "Every program you edit is kept"
          : "Nothing yet. Every program you edit will be kept"}{" "}
        in this browser, and nowhere else.{" "}
        {persistent.value
          ? "The browser has agreed to keep them, but clearing its data still removes them."
          : "A browser may clear them when its disk is full, and Safari does after a week without a visit."}{" "}
        To be safe, save them to a file.
      </p>
      <div class="tools">
        {all.value.length + progress.size > 0 && <Chip onClick={files.saveDrafts}>Save all drafts</Chip>}
        <Chip onClick={readBack}>Read drafts from a file</Chip>
      </div>
      <ul class="entries">
        {all.value.map((draft) => (
          <DraftItem key={draft.id} draft={draft} remove={() => remove(draft)} />
        ))}
      </ul>
    </>
  );
}

function DraftItem({ draft, remove }: { draft: Draft; remove(): void }): VNode {
  const { workspace } = useStore();
  const doomed = useSignal(false);
  const isOpen = draft.id === workspace.autosave.origin.draft?.id;
  const when = new Date(draft.edited).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  const title = `${draft.name ?? "Program"} · ${count(draft.text.split("\n").length, "line")} · ${when}`;
  const confirm = () => {
    if (doomed.value) remove();
    doomed.value = true;
  };
  return (
    <li>
      <Entry title={title} current={isOpen} open={() => workspace.openDraft(draft)}>
        <code>{draft.text.slice(0, PREVIEW_LENGTH)}</code>
      </Entry>
      {!isOpen && <Chip onClick={confirm}>{doomed.value ? "Delete for good?" : "Delete"}</Chip>}
    </li>
  );
}
