// The result of running the program: one line, which opens to show all of it and what went wrong.

import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import type { Span } from "../generated/api";
import type { Cast, Outcome } from "../generated/run";
import { Button, Chip, classes, Opener, Toggle } from "../panels/controls";
import { Prose } from "../panels/prose";
import { visit } from "../state/commands";
import type { Problems } from "../state/problems";
import { useStore } from "../state/store";
import { repeats } from "./repeats";
import type { Evaluation } from "./runner";
import { summary } from "./summary";
import { Value } from "./value";
import { SearchButton } from "./witness-view";

const MAX_LISTED = 20;

/** A failed cast that only repeats a problem is left to that problem. */
function ownFailures({ casts }: Outcome, problems: Problems): Cast[] {
  const diagnostics = problems.found.value?.diagnostics ?? [];
  return casts.filter((cast) => cast.failed && !diagnostics.some((problem) => repeats(cast, problem)));
}

export function Result(): VNode | null {
  const { playground, runner, casts, problems, layout } = useStore();
  const busy = useComputed(() => runner.busy);
  const checked = useComputed(() => playground.outcome !== undefined).value;
  if (!checked) return null;
  const evaluation = runner.shown.value;
  const outcome = evaluation?.text.length ? evaluation.outcome : undefined;
  const open = layout.resultOpen.value;
  const status = evaluation?.text.length ? summary(evaluation) : "";
  const failed =
    outcome &&
    (ownFailures(outcome, problems).length > 0 || outcome.tests.some(({ verdict }) => verdict === "fail"));
  return (
    <section
      id="result"
      class={classes(open && "open", failed && "error")}
      aria-label="Result"
      aria-busy={busy}
    >
      <h2>
        <Opener of={layout.resultOpen}>Result</Opener>
      </h2>
      {outcome && outcome.pieces.length > 0 && <Value outcome={outcome} />}
      {status && (
        <p class="status aside" title={status}>
          {status}
        </p>
      )}
      {evaluation && <Control state={evaluation.state} />}
      {open && evaluation && outcome && <Findings evaluation={evaluation} outcome={outcome} />}
      {open && (
        <div class="tools">
          <SearchButton target={{}} title="Look for an input that makes a cast fail" />
          <Toggle of={casts.marked} title="Mark where casts were inserted">
            Casts in code
          </Toggle>
          {outcome?.casts.some(({ tag, failed }) => tag && !failed) && (
            <Toggle of={casts.tagsShown} title="Also show the casts that only record a value's type">
              Tags
            </Toggle>
          )}
        </div>
      )}
    </section>
  );
}

function Control({ state }: Pick<Evaluation, "state">): VNode | null {
  const { runner } = useStore();
  if (state === "finished" || state === "memory-ceiling") return null;
  if (state === "running") return <Chip onClick={() => runner.stop()}>Stop</Chip>;
  if (state === "broken") return <Chip onClick={() => runner.start()}>Run again</Chip>;
  return <Chip onClick={() => runner.resume()}>Continue</Chip>;
}

/** What went wrong, in words. */
function Findings({ evaluation: { text }, outcome }: { evaluation: Evaluation; outcome: Outcome }): VNode {
  const { playground, runner, casts, problems } = useStore();
  const entry = (
    kind: string,
    span: Span,
    message: string | undefined,
    go = () => visit(playground, span),
  ) => (
    <li class="error">
      <Button onClick={() => runner.current && go()}>
        <span class="place">
          {kind}, line {text.lineAt(span[0]).number}
        </span>{" "}
        {message === undefined ? <span class="aside">is explained above</span> : <Prose text={message} />}
      </Button>
    </li>
  );
  const stuck = new Map(
    outcome.pieces.filter(({ kind }) => kind === "error").map((piece) => [`${piece.span}`, piece]),
  );
  const inspected = casts.located.value?.evaluator === runner.evaluator ? casts.located.value.id : undefined;
  return (
    <ul class="findings">
      {ownFailures(outcome, problems)
        .slice(0, MAX_LISTED)
        .map(({ id, span, message }) =>
          entry("Failed cast", span, id === inspected ? undefined : message, () => casts.pick(id)),
        )}
      {[...stuck.values()]
        .slice(0, MAX_LISTED)
        .map(({ span, message }) => span && entry("Stuck", span, message ?? ""))}
      {outcome.tests
        .flatMap(({ verdict, span }, at) =>
          verdict === "fail" ? { span, message: outcome.testMessages[at] } : [],
        )
        .slice(0, MAX_LISTED)
        .map(({ span, message }) => entry("Failed test", span, message ?? "Its condition was false."))}
    </ul>
  );
}
