// Underlines the errors and warnings, and shows the message of the one under the pointer.

import { linter, setDiagnosticsEffect, type Diagnostic as Underline } from "@codemirror/lint";
import { EditorState, StateEffect, type Text } from "@codemirror/state";
import type { Diagnostic } from "../generated/api";
import { prose } from "./elements";

export const setDiagnostics = StateEffect.define<Diagnostic[]>();

/** Of a term that spans lines only the first is underlined, so that the code inside stays legible. */
function underline(text: Text, { span: [from, end], severity, message }: Diagnostic): Underline {
  const to = Math.min(end, text.lineAt(from).to);
  return {
    from,
    to,
    severity,
    message,
    markClass: `underline ${severity}`,
    renderMessage: () => prose(message),
  };
}

export const underlines = [
  linter(null, { hideOn: ({ selection }) => (selection ? true : null) }),
  EditorState.transactionExtender.of(({ effects, newDoc }) => {
    const diagnostics: Diagnostic[] | undefined = effects.findLast((effect) =>
      effect.is(setDiagnostics),
    )?.value;
    if (!diagnostics) return null;
    return { effects: setDiagnosticsEffect.of(diagnostics.map((each) => underline(newDoc, each))) };
  }),
];
