// What the focus is, which types it has, and why.

import type { VNode } from "preact";
import type { Pane } from "../checker/answer";
import { Chip, Toggle } from "../panels/controls";
import { Prose } from "../panels/prose";
import { togglePin, widenFocus } from "../state/commands";
import type { Outcome } from "../state/playground";
import { useStore } from "../state/store";
import { isNarrowed } from "../view";
import { Definitions } from "./definitions";
import { Fixes } from "./fixes";
import { glossOfExpected } from "./gloss";
import { ProblemCard } from "./problem-card";
import { Reasons } from "./reasons";
import { TermPane } from "./term-pane";
import { hasParts } from "./type-pane";
import { UsesPane } from "./uses-pane";

const TITLES: Partial<Record<Pane["id"], string>> = {
  has: "Why it has this type",
  expected: "Why this is expected",
  uses: "Why its uses give this",
};

export function TermView(): VNode {
  const { playground } = useStore();
  const { outcome, failure, paused } = playground;
  if (!outcome) {
    return <h2 id="focus">{failure || paused.value ? "No types to show" : "Starting the checker…"}</h2>;
  }
  const { focus, panes, diagnostic } = outcome.answer;
  return (
    <>
      <div class="bar">
        <h2 id="focus">
          <Prose text={focus.description} /> <small>line {outcome.text.lineAt(focus.span[0]).number}</small>
        </h2>
        <Chip
          look="quiet"
          title="Select the term around this one (Alt+↑)"
          aria-disabled={!focus.enclosing}
          onClick={() => widenFocus(playground)}
        >
          Widen
        </Chip>
        <Chip
          look="quiet"
          title="Keep this explanation while the cursor moves"
          aria-pressed={outcome.view.pin !== undefined}
          onClick={() => togglePin(playground)}
        >
          Pin
        </Chip>
      </div>
      {diagnostic && <ProblemCard outcome={outcome} diagnostic={diagnostic} />}
      <div class="panes">
        {panes.flatMap((pane) => [
          pane.id !== "uses" && <TermPane key={pane.id} pane={pane} outcome={outcome} />,
          pane.id === "has" && <UsesPane key="uses" checked={outcome} />,
        ])}
      </div>
      <Fixes />
      <Why />
    </>
  );
}

/** It costs more to lay out than all the rest, so during typing it waits for a pause. */
function Why(): VNode | null {
  const { playground } = useStore();
  const { rested } = playground;
  if (!rested) return null;
  const { panes, ask } = rested.answer;
  const explained = panes.filter((pane) => pane.explained);
  return (
    <>
      <Narrowing outcome={rested} />
      {explained.map(({ id, tone, slice }) => (
        <Reasons
          key={id}
          tree={id}
          tone={tone}
          title={TITLES[id] ?? `Why \`${slice.query}\``}
          slice={slice}
          lightingFor={(step) => playground.lightingIf({ step })}
          first={id === explained.find(({ slice }) => slice.steps.length > 0)?.id}
          listUnknowns={id !== "expected" || ask !== undefined || !glossOfExpected(slice.type)}
        />
      ))}
      <Definitions outcome={rested} />
      {(playground.inferred?.answer.moreSources || rested.view.all) && (
        <div class="tools">
          <Chip
            title="Light everything that contributes, not just enough"
            aria-pressed={rested.view.all}
            onClick={() => playground.inquire({ all: !playground.view.all })}
          >
            All sources
          </Chip>
        </div>
      )}
    </>
  );
}

/** Each of these appears only when it would change something. */
function Narrowing({ outcome: { answer } }: { outcome: Outcome }): VNode {
  const { playground, layout } = useStore();
  const divisible = answer.panes.some(({ lit, slice }) => lit && hasParts(slice.tokens));
  const narrowed = answer.ask !== undefined || answer.panes.some(({ slice }) => slice.picked);
  const clear = () => {
    document.getElementById("inspector")?.focus();
    playground.inquire({ ask: undefined });
  };
  return (
    <div class="tools narrowing">
      {divisible && !narrowed && !answer.diagnostic && (
        <p class="aside">Click a part of a type to light only its code.</p>
      )}
      {narrowed && (
        <Chip title="Escape" onClick={clear}>
          Clear selection
        </Chip>
      )}
      {divisible && (isNarrowed(answer.ask) || layout.combining.value) && <Combine />}
    </div>
  );
}

export function Combine(): VNode {
  return (
    <Toggle of={useStore().layout.combining} title="Pick several parts at once, as with Shift+click">
      Combine
    </Toggle>
  );
}
