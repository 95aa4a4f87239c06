// Tells a screen reader what the colours tell everyone else.

import type { Text } from "@codemirror/state";
import type { Answer } from "../checker/answer";
import { byId, setText } from "../dom";
import type { Playground } from "../playground";
import { type Layer, tokenAt, tokenCount } from "../spans";
import { count } from "../words";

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
  ].map((sentence) => sentence.replaceAll("`", ""));
}

export function announce(playground: Playground) {
  const { lights } = playground;
  let timer: number | undefined;
  lights.changed.listen(() => {
    clearTimeout(timer);
    timer = window.setTimeout(() => {
      const { outcome } = playground;
      if (!outcome || !playground.current) return;
      const borrowed = lights.has("panel") || lights.has("hover");
      const sentences = [
        ...(borrowed ? [] : types(outcome.answer)),
        ...lights.current.layers.map((layer) => litCode(outcome.text, layer)),
      ];
      setText(byId("announcer"), sentences.filter(Boolean).join(" "));
    }, DELAY_MS);
  });
}
