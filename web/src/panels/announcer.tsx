// Tells a screen reader what the colours tell everyone else.

import type { Text } from "@codemirror/state";
import { useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import type { Answer } from "../checker/answer";
import { spoken } from "../run/summary";
import { type Layer, tokenAt, tokenCount } from "../spans";
import { useStore } from "../state/store";
import { count, plain } from "../words";

/** Long enough that moving along a line announces only where the cursor stops. */
const DELAY_MS = 400;
const MAX_TOKENS = 40;
const MAX_TOKEN_LENGTH = 40;

function litCode(text: Text, { label, spans }: Layer): string {
  const total = tokenCount(spans);
  if (total === 0) return "";
  const words = [];
  let lastLine = 0;
  for (let index = 0; index < Math.min(total, MAX_TOKENS); index++) {
    const { from, to, source } = tokenAt(spans, index);
    const line = text.lineAt(from).number;
    if (line !== lastLine) words.push(`line ${line}:`);
    lastLine = line;
    words.push(text.sliceString(from, Math.min(to, from + MAX_TOKEN_LENGTH)) + (source ? " (source)" : ""));
  }
  if (total > MAX_TOKENS) words.push(`and ${count(total - MAX_TOKENS, "other")}`);
  return `Lit code for “${label}”, ${words.join(" ")}.`;
}

function types({ focus, diagnostic, panes }: Answer): string[] {
  const shown = panes.filter(({ id, ofError }) => id !== "expected" || ofError || focus.expected);
  return [
    `${focus.description}.`,
    diagnostic ? `${diagnostic.severity}: ${diagnostic.message}` : "",
    ...shown.map(
      ({ heading, slice: { type, query } }) =>
        `${heading} ${type}${query === type ? "" : `, asking about ${query}`}.`,
    ),
  ].map(plain);
}

export function Announcer(): VNode {
  const { playground, lights, runner } = useStore();
  const lit = useSignal("");
  const result = useSignal("");
  useSignalEffect(() => {
    const lighting = lights.current.value;
    const { text, outcome, inferred } = playground;
    if (!lighting) return undefined;
    const timer = setTimeout(() => {
      const sentences = [
        ...(lighting === outcome?.answer.lighting
          ? types((inferred?.view === outcome.view ? inferred : outcome).answer)
          : []),
        ...lighting.layers.map((layer) => litCode(text, layer)),
      ];
      lit.value = sentences.filter(Boolean).join(" ");
    }, DELAY_MS);
    return () => clearTimeout(timer);
  });
  useSignalEffect(() => {
    const evaluation = runner.shown.value;
    if (evaluation && evaluation.state !== "running")
      result.value = evaluation.text.length > 0 ? spoken(evaluation) : "";
  });
  return (
    <>
      <p id="announcer" class="unseen" role="status">
        {lit}
      </p>
      <p id="result-announcer" class="unseen" aria-live="polite">
        {result}
      </p>
    </>
  );
}
