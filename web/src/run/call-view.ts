// A witness's call. It is not in the editor, so its share of the two slices is lit here.

import { type Child, el } from "../dom";
import type { Witness } from "../generated/witness";
import { SIDES, TONES } from "./lighting";

export function drawCall({ program, call, cast, edits }: Witness): Child {
  if (!program || !call || !cast) return undefined;
  // The user's own code may read the same, so look only in what was added.
  const holder = edits.findLastIndex(({ text }) => text.includes(call));
  const growth = edits
    .slice(0, holder)
    .reduce((sum, { span, text }) => sum + text.length - (span[1] - span[0]), 0);
  const edit = edits[holder];
  if (!edit) return el("code", {}, call);
  const start = edit.span[0] + growth + edit.text.indexOf(call);
  const end = start + call.length;

  const sources = SIDES.flatMap((side) =>
    cast[side].spans.filter(({ role }) => role === "source").map(({ span }) => ({ span, tone: TONES[side] })),
  );
  const pieces: Child[] = [];
  let at = start;
  for (const {
    span: [from, to],
    tone,
  } of sources.toSorted((a, b) => a.span[0] - b.span[0])) {
    if (from < at || to > end) continue;
    pieces.push(
      program.slice(at, from),
      el("span", { class: `swatch strong ${tone}` }, program.slice(from, to)),
    );
    at = to;
  }
  return el("code", {}, ...pieces, program.slice(at, end));
}
