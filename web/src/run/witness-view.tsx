// How a search for an input that goes wrong stands. The cast that it finds is shown under it.

import type { ComponentChild, VNode } from "preact";
import { applyEdits } from "../editor/edits";
import type { Witness } from "../generated/witness";
import { Chip, Close } from "../panels/controls";
import { Prose } from "../panels/prose";
import { useStore } from "../state/store";
import { SIDES, TONES } from "./lighting";
import type { Target } from "./selection";

export function SearchButton({ target, title }: { target: Target; title: string }): VNode {
  const { search } = useStore();
  return (
    <Chip title={title} onClick={() => search.start(target)}>
      Show me it going wrong
    </Chip>
  );
}

export function WitnessView(): VNode {
  const { playground, search } = useStore();
  const { found } = search;
  const witness = typeof found === "object" ? found : undefined;
  const add = ({ edits, cast }: Witness) => {
    applyEdits(playground.editor, edits);
    playground.update({ cast: String(cast?.id) });
    playground.editor.focus();
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: these are not the fields of a form
    <div class="witness" role="group" aria-label="Witness">
      <p role="status">
        {witness ? <Verdict witness={witness} /> : <Prose text={String(found ?? "Trying inputs…")} />}
      </p>
      <Close label="Close the search" onClick={() => playground.inquire({})} />
      <div class="tools">
        {!found && <progress aria-label="Progress of the search" value={search.progress} />}
        {!found && <Chip onClick={() => search.stop()}>Stop</Chip>}
        {witness?.cast && witness.edits.length > 0 && (
          <Chip look="strong" onClick={() => add(witness)}>
            Add the call to the program
          </Chip>
        )}
      </div>
    </div>
  );
}

function Verdict({ witness }: { witness: Witness }): VNode {
  const { status, message, call } = witness;
  if (call) {
    return (
      <>
        <b>It goes wrong with </b>
        <code class="call">{litCall(witness, call)}</code>
      </>
    );
  }
  return (
    <>
      {status !== "found" && <b>{status === "none" ? "None. " : "Gave up. "}</b>}
      <Prose text={message} />
    </>
  );
}

/** The call is not in the editor, so its share of the two slices is lit here. */
function litCall({ program, cast, edits }: Witness, call: string): ComponentChild[] {
  // The user's own code may read the same, so look only in what was added.
  const holder = edits.findLastIndex(({ text }) => text.includes(call));
  const edit = edits[holder];
  if (!program || !cast || !edit) return [call];
  const growth = edits
    .slice(0, holder)
    .reduce((sum, { span, text }) => sum + text.length - (span[1] - span[0]), 0);
  const start = edit.span[0] + growth + edit.text.indexOf(call);
  const end = start + call.length;

  const sources = SIDES.flatMap((side) =>
    cast[side].spans.filter(({ role }) => role === "source").map(({ span }) => ({ span, tone: TONES[side] })),
  );
  const pieces: ComponentChild[] = [];
  let at = start;
  for (const { span, tone } of sources.toSorted((a, b) => a.span[0] - b.span[0])) {
    const [from, to] = span;
    if (from < at || to > end) continue;
    pieces.push(program.slice(at, from), <mark class={tone}>{program.slice(from, to)}</mark>);
    at = to;
  }
  return [...pieces, program.slice(at, end)];
}
