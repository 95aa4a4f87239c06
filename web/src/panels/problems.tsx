// The errors and warnings: one line, which opens into a list. Those that one fix clears are one entry.

import type { VNode } from "preact";
import type { Diagnostic } from "../generated/api";
import { visit } from "../state/commands";
import type { Found } from "../state/problems";
import { useStore } from "../state/store";
import { count } from "../words";
import { Button, classes, Opener } from "./controls";
import { Prose } from "./prose";

const MAX_LISTED = 100;
const MAX_RELATED = 10;

export function Problems(): VNode | null {
  const { problems, layout } = useStore();
  const found = problems.found.value;
  if (!found) return null;
  const { diagnostics, mistakes } = found;
  if (mistakes.length === 0) {
    return (
      <section id="problems" class="none" aria-label="Problems">
        <h2 id="problem-count">No problems</h2>
      </section>
    );
  }

  const open = layout.problemsOpen.value;
  const errors = mistakes.filter(({ diagnostic }) => diagnostics[diagnostic]?.severity === "error").length;
  const warnings = mistakes.length - errors;
  const counts = [errors > 0 && count(errors, "error"), warnings > 0 && count(warnings, "warning")];
  return (
    <section
      id="problems"
      class={classes(errors > 0 ? "error" : "warning", open && "open")}
      aria-label="Problems"
      aria-busy={problems.grouping}
    >
      <h2 id="problem-count">
        <Opener of={layout.problemsOpen}>{counts.filter(Boolean).join(", ")}</Opener>
      </h2>
      <ul id="problem-list" class="findings">
        {mistakes.slice(0, open ? MAX_LISTED : 1).map(({ diagnostic, related }) => (
          <li key={diagnostic}>
            <Entry found={found} number={diagnostic} />
            {open && related.length > 0 && (
              <ul class="related" aria-label="Cleared by the same fix">
                {related.slice(0, MAX_RELATED).map((number) => (
                  <li key={number}>
                    <Entry found={found} number={number} related />
                  </li>
                ))}
                <Others amount={related.length - MAX_RELATED} />
              </ul>
            )}
          </li>
        ))}
        {open && <Others amount={mistakes.length - MAX_LISTED} />}
      </ul>
    </section>
  );
}

function Others({ amount }: { amount: number }): VNode | null {
  return amount > 0 ? <li class="aside">and {count(amount, "other")}</li> : null;
}

/** A problem is stated once, so the one that the inspector shows has only its place here. */
function Entry({
  found: { text, diagnostics },
  number,
  related,
}: {
  found: Found;
  number: number;
  related?: boolean;
}): VNode {
  const { playground, casts, layout } = useStore();
  const { span, severity, message } = diagnostics[number] as Diagnostic;
  const inspected = !casts.explained.last && playground.rested?.answer.problem === number;
  const kind = related ? "Also" : severity === "error" ? "Error," : "Warning,";
  return (
    <Button
      class={severity}
      aria-current={inspected}
      onClick={() => playground.text === text && visit(playground, span, number)}
    >
      <span class="place">
        {layout.problemsOpen.value ? `${kind} line` : "Line"} {text.lineAt(span[0]).number}
      </span>{" "}
      {inspected ? <span class="aside">is explained above</span> : <Prose text={message} />}
    </Button>
  );
}
