// The steps that made and moved a cast, to walk through in either direction, and who is to blame.

import type { ComponentChildren, VNode } from "preact";
import { Failure } from "../checker/client";
import { Button, Chip, resting } from "../panels/controls";
import { Prose } from "../panels/prose";
import { useStore } from "../state/store";
import type { Moment } from "./casts";

export function HistoryView(): VNode {
  const { casts, lights } = useStore();
  const history = casts.history.current;
  if (!history || history instanceof Failure) return <Waiting work="Tracing…" failure={history} />;
  const { steps, blame } = history;
  const now = casts.moment.value;

  const entry = (kind: string, moment: Moment, words: ComponentChildren) => (
    <Button
      class={kind}
      aria-current={moment === now && "step"}
      onClick={() => casts.goTo(moment)}
      {...resting(
        () => lights.preview(`moment ${moment}`, () => casts.lightingAt(history, moment)),
        () => lights.endPreview(),
      )}
    >
      {words}
    </Button>
  );
  /** From no step, Forward starts at the first and Back at the last. */
  const move = (name: string, direction: 1 | -1) => {
    const next = typeof now === "number" ? now + direction : direction === 1 ? 0 : steps.length - 1;
    const possible = next in steps;
    return (
      <Chip look="quiet" aria-disabled={!possible} onClick={() => possible && casts.goTo(next)}>
        {name}
      </Chip>
    );
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: these are not the fields of a form
    <div class="reasons has" role="group" aria-label="History of the cast">
      <div class="bar">
        <h3>How it got here</h3>
        {move("Back", -1)}
        {move("Forward", 1)}
      </div>
      <ol class="steps">
        {steps.map(({ text }, index) => (
          <li key={index}>{entry("step", index, <Prose text={text} />)}</li>
        ))}
      </ol>
      {blame &&
        entry(
          "blame",
          "blame",
          <>
            <b>Blame. </b>
            <Prose text={blame.text} />
          </>,
        )}
    </div>
  );
}

export function Waiting({ work, failure }: { work: string; failure?: Failure }): VNode {
  if (!failure) return <p class="aside">{work}</p>;
  return (
    <p role="alert">
      <Prose text={`That did not work: ${failure.message}`} />
    </p>
  );
}
