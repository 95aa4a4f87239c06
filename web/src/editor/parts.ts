// Tells which components of the types the lit code under the pointer explains.

import type { Extension } from "@codemirror/state";
import { type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { explainedBy, type Tone, tokensIn } from "../spans";
import { lightingField } from "./highlights";

export interface PointedPart {
  tone: Tone;
  path: string;
}

function partsUnder(view: EditorView, target: EventTarget | null): PointedPart[] {
  const lit = target instanceof Element && target.closest(".slice");
  if (!lit) return [];
  const position = view.posAtDOM(lit);
  return (view.state.field(lightingField)?.layers ?? []).flatMap((layer) =>
    [...tokensIn(layer.spans, position, position + 1)]
      .flatMap((token) => explainedBy(layer, token)?.paths ?? [])
      .map((path) => ({ tone: layer.tone, path })),
  );
}

/** `report` hears of each change, and gets no parts when the pointer leaves or the light changes. */
export function onPointAtParts(report: (parts: PointedPart[]) => void): Extension {
  let reported = "[]";
  function point(parts: PointedPart[]) {
    const key = JSON.stringify(parts);
    if (key === reported) return;
    reported = key;
    report(parts);
  }
  return ViewPlugin.define(
    () => ({
      update({ state, startState }: ViewUpdate) {
        if (state.field(lightingField) !== startState.field(lightingField)) point([]);
      },
      destroy: () => point([]),
    }),
    {
      eventObservers: {
        mousemove: ({ target }, view) => point(partsUnder(view, target)),
        mouseleave: () => point([]),
      },
    },
  );
}
