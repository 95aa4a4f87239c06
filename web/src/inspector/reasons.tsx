// The steps of each lit explanation.

import type { VNode } from "preact";
import type { PackedStep } from "../../wasm/whytype";
import type { Pane } from "../checker/answer";
import { Button, resting } from "../panels/controls";
import { Prose } from "../panels/prose";
import type { Outcome } from "../state/playground";
import { useStore } from "../state/store";
import { glossOfExpected } from "./gloss";

function stepsTitle({ id, heading }: Pane): string {
  if (id === "has") return "Why it has this type";
  if (id === "expected") return "Why this is expected";
  return `${heading}: why`;
}

export function Reasons({ outcome }: { outcome: Outcome }): VNode {
  const { panes, ask } = outcome.answer;
  const explanation = (pane: Pane) => {
    const { steps, unknowns, type } = pane.slice;
    const glossed = pane.id === "expected" && glossOfExpected(type) !== undefined && !ask;
    return (
      <div key={pane.id} class={`reasons ${pane.tone}`}>
        {steps.length > 0 && <h3>{stepsTitle(pane)}</h3>}
        {steps.length > 0 && <Steps kind="steps" pane={pane} outcome={outcome} />}
        {unknowns.length > 0 && !glossed && (
          <>
            <h3>
              <Prose text="Where the `?` comes from" />
            </h3>
            <Steps kind="unknowns" pane={pane} outcome={outcome} />
          </>
        )}
      </div>
    );
  };
  return <>{panes.filter(({ lit }) => lit).map(explanation)}</>;
}

function Steps({ kind, pane, outcome }: { kind: "steps" | "unknowns"; pane: Pane; outcome: Outcome }): VNode {
  const { playground, lights } = useStore();
  const item = (step: PackedStep, index: number) => {
    const layers = [{ tone: pane.tone, label: pane.heading, spans: step.spans }];
    const light = () =>
      playground.text === outcome.text &&
      lights.preview(step, () => ({ ...outcome.answer.lighting, layers }));
    return (
      <li key={index}>
        {/* A click serves a finger, which cannot hover. */}
        <Button class="step" onClick={light} {...resting(light, () => lights.endPreview())}>
          <Prose text={step.text} />
        </Button>
      </li>
    );
  };
  return <ol class={kind}>{pane.slice[kind].map(item)}</ol>;
}
