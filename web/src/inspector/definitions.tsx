// The definitions that the lit slices rely on: their assumptions.

import type { VNode } from "preact";
import type { Assumption } from "../generated/api";
import { Chip, classes, Opener } from "../panels/controls";
import type { Tone } from "../spans";
import { focusOn } from "../state/commands";
import type { Outcome } from "../state/playground";
import { useStore } from "../state/store";
import { toggled } from "../view";
import { count } from "../words";

const MAX_LISTED = 100;

export function Definitions({ outcome }: { outcome: Outcome }): VNode | null {
  const { layout } = useStore();
  const used = outcome.answer.panes
    .filter(({ lit }) => lit)
    .flatMap(({ tone, slice }) => slice.assumptions.map((assumption) => ({ tone, assumption })));
  if (used.length === 0) return null;
  const hidden = outcome.view.hidden ?? [];
  return (
    <div class="reasons">
      <h3>
        <Opener of={layout.definitionsOpen}>
          Definitions used{hidden.length > 0 && ` (${hidden.length} hidden)`}
        </Opener>
      </h3>
      {layout.definitionsOpen.value && (
        <ul class="definitions" aria-label="Definitions used">
          {used.slice(0, MAX_LISTED).map((definition) => (
            <Definition
              key={`${definition.tone} ${definition.assumption.span}`}
              hidden={hidden}
              {...definition}
            />
          ))}
          {used.length > MAX_LISTED && <li class="aside">and {count(used.length - MAX_LISTED, "other")}</li>}
        </ul>
      )}
    </div>
  );
}

function Definition({
  tone,
  assumption,
  hidden,
}: {
  tone: Tone;
  assumption: Assumption;
  hidden: number[];
}): VNode {
  const { playground } = useStore();
  const { name, kind, type, span } = assumption;
  const [start] = span;
  const isHidden = hidden.includes(start);
  const toggle = () => playground.inquire({ hidden: toggled(hidden, start) });
  const jump = () => {
    if (!playground.current) return;
    // A pinned slice stays while the cursor visits; otherwise the definition becomes the focus.
    if (playground.view.pin) playground.select(span);
    else focusOn(playground, span);
    playground.editor.focus();
  };
  const action = (verb: string, run: () => void) => (
    <Chip look="quiet" aria-label={`${verb} ${name}`} onClick={run}>
      {verb}
    </Chip>
  );
  return (
    <li class={classes(tone, isHidden && "hidden")}>
      <code>
        <b>{name}</b>
        {kind === "type" ? " = " : " : "}
        {type}
      </code>
      {action("Go to", jump)}
      {action(isHidden ? "Show" : "Hide", toggle)}
    </li>
  );
}
