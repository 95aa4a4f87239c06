// The one modal dialog, which shows lists and reference pages.

import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Maker } from "../exercises/maker";
import type { DialogName } from "../state/layout";
import { useStore } from "../state/store";
import { Close } from "./controls";
import { Course } from "./course";
import { DraftList } from "./drafts";
import { Gallery } from "./examples";
import { Keys } from "./keys";
import { Reference } from "./reference";

const PAGES: Record<DialogName, { title: string; Page: () => VNode }> = {
  lessons: { title: "Lessons and exercises", Page: Course },
  gallery: { title: "Gallery", Page: Gallery },
  drafts: { title: "Drafts", Page: DraftList },
  reference: { title: "Language reference", Page: Reference },
  keys: { title: "Keys", Page: Keys },
  maker: { title: "Make an exercise", Page: Maker },
};

export function Dialog(): VNode {
  const { layout } = useStore();
  const element = useRef<HTMLDialogElement>(null);
  const page = layout.dialog.value && PAGES[layout.dialog.value];
  const close = () => {
    layout.dialog.value = undefined;
  };
  useLayoutEffect(() => (page ? element.current?.showModal() : element.current?.close()), [page]);
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: Escape closes a dialog by itself
    <dialog
      id="dialog"
      ref={element}
      aria-labelledby="dialog-title"
      onCancel={close}
      onClose={({ currentTarget }) => currentTarget.open || close()}
      // Its children cover it, so a click on the dialog itself is one on the backdrop.
      onClick={({ target, currentTarget }) => target === currentTarget && close()}
    >
      {page && (
        <>
          <div class="bar">
            <h2 id="dialog-title">{page.title}</h2>
            <Close label="Close" onClick={close} />
          </div>
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long page must scroll by keyboard */}
          <section id="dialog-body" aria-labelledby="dialog-title" tabIndex={0}>
            <page.Page />
          </section>
        </>
      )}
    </dialog>
  );
}
