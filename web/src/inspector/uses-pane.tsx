// "From its uses": what inference says that the focus's `?`s would be.

import type { VNode } from "preact";
import type { Edit } from "../generated/api";
import { Chip, classes, resting } from "../panels/controls";
import { Prose } from "../panels/prose";
import { sameSpan } from "../spans";
import type { Outcome } from "../state/playground";
import { useStore } from "../state/store";
import { TermPane } from "./term-pane";

/** It comes after the checked types, and until it does the last one stands in, so that the rest does not jump. */
export function UsesPane({ checked }: { checked: Outcome }): VNode | null {
  const { playground, proposals } = useStore();
  const outcome = playground.inferred;
  const pane = outcome?.answer.panes.find(({ id }) => id === "uses");
  if (!outcome?.answer.inferred || !pane) return null;
  const stale =
    outcome.text !== playground.text || !sameSpan(outcome.answer.focus.span, checked.answer.focus.span);
  if (stale && !checked.answer.panes.some(({ id, slice }) => id === "has" && slice.type.includes("?")))
    return null;

  const { edits, note } = outcome.answer.inferred;
  // A term that is no name, and would be just what is expected of it, has nothing to add.
  const expected = outcome.answer.panes.find(({ id }) => id === "expected")?.slice.type;
  if (edits.length === 0 && !note && !pane.explained && pane.slice.type === expected) return null;
  const all = proposals.annotations.current ?? [];
  const write = (label: string, title: string, edits: Edit[]) => (
    <Chip
      title={title}
      onClick={() => stale || proposals.apply(edits)}
      {...resting(
        () => stale || proposals.preview(edits),
        () => proposals.preview(undefined),
      )}
    >
      {label}
    </Chip>
  );
  return (
    <div class={classes("uses", stale && "stale")}>
      <TermPane pane={pane} outcome={outcome} />
      {note && (
        <p class="aside">
          <Prose text={note} />
        </p>
      )}
      <div class="tools">
        {edits.length > 0 && write("Write it in", "Add this type to the code as an annotation", edits)}
        {all.length > edits.length &&
          write("Write all in", "Annotate every name whose type is inferred", all)}
      </div>
    </div>
  );
}
