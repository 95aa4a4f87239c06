// The dialogs from which a lesson, a gallery entry or a draft is opened.

import { button, byId, type Child, el, prose } from "../dom";
import type { Example } from "../examples/example";
import type { Draft, Drafts } from "../store/drafts";
import { count } from "../words";
import type { Workspace } from "../workspace";
import { closeDialog, openDialog } from "./dialog";

const PREVIEW_LENGTH = 120;

function entry(open: () => void, current: boolean, title: Child[], detail: Child[]) {
  const choose = () => {
    closeDialog();
    open();
  };
  return button(
    { class: "entry", "aria-current": current },
    choose,
    el("b", {}, ...title),
    " ",
    el("span", {}, ...detail),
  );
}

export function listExamples(workspace: Workspace, title: string, list: "ol" | "ul", examples: Example[]) {
  const item = (example: Example) => {
    const open = () => {
      workspace.openExample(example);
      byId("notes").focus();
    };
    return el(
      "li",
      {},
      entry(
        open,
        example === workspace.example,
        prose(example.title),
        prose((example.notes[0] ?? "").replace(/\*\*(?=\w)|(?<=\w)\*\*/g, "")),
      ),
    );
  };
  openDialog(title, el(list, { class: "entries" }, ...examples.map(item)));
}

export function listDrafts(workspace: Workspace, drafts: Drafts) {
  workspace.autosave.flush();
  const item = (draft: Draft) => {
    const isOpen = draft.id === workspace.autosave.origin.draft?.id;
    const when = new Date(draft.edited).toLocaleString(undefined, {
      dateStyle: "medium",
      timeStyle: "short",
    });
    const title = `${draft.name ?? "Program"} · ${count(draft.text.split("\n").length, "line")} · ${when}`;
    const preview = el("code", {}, draft.text.slice(0, PREVIEW_LENGTH));
    const remove = button(
      { class: "chip", "data-key": draft.id },
      () => {
        if (remove.textContent === "Delete") return remove.replaceChildren("Delete for good?");
        drafts.remove(draft.id);
        listDrafts(workspace, drafts);
      },
      "Delete",
    );
    return el(
      "li",
      {},
      entry(() => workspace.openDraft(draft), isOpen, [title], [preview]),
      !isOpen && remove,
    );
  };
  const all = drafts.list();
  const intro =
    all.length > 0
      ? "Every program you edit is kept in this browser."
      : "Nothing yet. Every program you edit will be kept here.";
  openDialog(
    "Drafts",
    el("p", { class: "aside" }, intro),
    all.length > 0 && el("ul", { class: "entries" }, ...all.map(item)),
  );
}
