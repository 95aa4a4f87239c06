// The errors and warnings: one line, which opens into a list.

import type { Text } from "@codemirror/state";
import type { VNode } from "preact";
import type { Diagnostic } from "../generated/api";
import { visit } from "../state/commands";
import { useStore } from "../state/store";
import { count } from "../words";
import { Button, classes, Opener } from "./controls";
import { Prose } from "./prose";

const MAX_LISTED = 100;

function summary(diagnostics: Diagnostic[]): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const warnings = diagnostics.length - errors;
  return [errors > 0 && count(errors, "error"), warnings > 0 && count(warnings, "warning")]
    .filter(Boolean)
    .join(", ");
}

export function Problems(): VNode | null {
  const { playground, problems, layout, casts } = useStore();
  const found = problems.found.value;
  if (!found) return null;
  const { text, diagnostics } = found;
  const [first] = diagnostics;
  if (!first) {
    return (
      <section id="problems" class="none" aria-label="Problems">
        <h2 id="problem-count">No problems</h2>
      </section>
    );
  }

  const open = layout.problemsOpen.value;
  const inspected = casts.explained.last ? null : playground.rested?.answer.problem;
  const worst = diagnostics.some(({ severity }) => severity === "error") ? "error" : "warning";
  const listed = diagnostics.slice(0, open ? MAX_LISTED : 1);
  return (
    <section id="problems" class={classes(worst, open && "open")} aria-label="Problems">
      <h2 id="problem-count">
        <Opener of={layout.problemsOpen}>{summary(diagnostics)}</Opener>
      </h2>
      <ul id="problem-list" class="findings">
        {listed.map((diagnostic, index) => (
          <Item
            key={index}
            text={text}
            number={index}
            diagnostic={diagnostic}
            inspected={index === inspected}
          />
        ))}
        {open && diagnostics.length > MAX_LISTED && (
          <li class="aside">and {count(diagnostics.length - MAX_LISTED, "other")}</li>
        )}
      </ul>
    </section>
  );
}

/** A problem is stated once, so the one that the inspector shows has only its place here. */
function Item({
  text,
  number,
  diagnostic,
  inspected,
}: {
  text: Text;
  number: number;
  diagnostic: Diagnostic;
  inspected: boolean;
}): VNode {
  const { playground, layout } = useStore();
  const { span, severity, message } = diagnostic;
  return (
    <li class={severity}>
      <Button
        aria-current={inspected}
        onClick={() => playground.text === text && visit(playground, span, number)}
      >
        <span class="place">
          {layout.problemsOpen.value ? `${severity === "error" ? "Error" : "Warning"}, line` : "Line"}{" "}
          {text.lineAt(span[0]).number}
        </span>{" "}
        {inspected ? <span class="aside">is explained above</span> : <Prose text={message} />}
      </Button>
    </li>
  );
}
