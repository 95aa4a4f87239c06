// What the result panel would show for a program and a selected cast, for checking a lesson's claims.

import { explain } from "../src/run/explain";
import { askedLighting } from "../src/run/lighting";
import { placeLighting } from "../src/run/placement";
import { FIRST_FAILURE, readSelection, targetOf } from "../src/run/selection";
import { Run, Search } from "../wasm/whytype";

const STEPS = 1_000_000;
const ROOM = 600;

function search(text: string, diagnostic?: number) {
  const searching = new Search(text, diagnostic);
  while (!searching.step(STEPS).finished);
  return searching.witness();
}

export function observeRun(text: string, selected: string | undefined) {
  const selection = readSelection(selected);
  const target = selection && targetOf(selection.subject);
  const witness = target && search(text, target.diagnostic);
  const run = new Run(witness?.program ?? text);
  run.step(STEPS);
  const { value, casts } = run.outcome(ROOM);
  if (!selection) return { facts: { result: value }, says: [] };

  const failure = witness ? witness.cast : casts.find(({ failed }) => failed);
  const id = witness || selection.subject === FIRST_FAILURE ? failure?.id : Number(selection.subject);
  if (id === undefined) return { facts: { result: value }, says: [witness?.message] };
  const explained = explain(run, id, selection);
  const { from, to, message } = explained.cast;
  return {
    facts: { result: value, from: from.type, to: to.type, call: witness?.call ?? undefined },
    says: [message, run.history(id).blame?.text],
    lighting: placeLighting(witness?.edits ?? [], askedLighting(explained)),
  };
}
