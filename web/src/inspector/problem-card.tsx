// The problem under the cursor. This is the one place where it is stated.

import type { VNode } from "preact";
import type { Diagnostic } from "../generated/api";
import { Chip } from "../panels/controls";
import { Prose } from "../panels/prose";
import { repeats, standsForCast } from "../run/repeats";
import { SearchButton } from "../run/witness-view";
import { sameSpan } from "../spans";
import { visit } from "../state/commands";
import type { Outcome } from "../state/playground";
import { useStore } from "../state/store";

export function ProblemCard({ outcome, diagnostic }: { outcome: Outcome; diagnostic: Diagnostic }): VNode {
  const { playground, runner, casts } = useStore();
  const { focus, panes, problem } = outcome.answer;
  const { severity, message, hint, span, code } = diagnostic;
  const around = !sameSpan(span, focus.span) && !panes.some(({ ofError }) => ofError) && code !== "syntax";
  const failure = runner.current?.outcome?.casts.find((cast) => repeats(cast, diagnostic));
  return (
    <div id="problem" class={`problem ${severity}`}>
      <h3>{severity === "error" ? "Error" : "Warning"}</h3>{" "}
      <p class="statement">
        <Prose text={message} />
      </p>
      {hint && (
        <p class="hint">
          {code !== "conflict" && <b>Hint: </b>}
          <Prose text={hint} />
        </p>
      )}
      <div class="tools">
        {around && (
          <Chip onClick={() => playground.current && visit(playground, span)}>Select the marked code</Chip>
        )}
        {standsForCast(diagnostic) && (
          <SearchButton target={{ diagnostic: problem }} title="Look for an input that makes this happen" />
        )}
        {failure && (
          <Chip
            look="quiet"
            title="When the program runs, this makes a cast fail"
            onClick={() => casts.pick(failure.id)}
          >
            See its failed cast
          </Chip>
        )}
      </div>
    </div>
  );
}
