// A share link of Hazel's that is pasted opens as a program, and leaves the text alone.

import { type Extension, Prec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { type HazelProgram, readHazelLink } from "../store/hazel-link";

export function onHazelLink(open: (program: HazelProgram) => void): Extension {
  const take = (text = "") => {
    const program = readHazelLink(text);
    // The editor cannot take another program in the middle of an event of its own.
    if (program) queueMicrotask(() => open(program));
    return program !== undefined;
  };
  return Prec.high([
    EditorView.domEventHandlers({ paste: (event) => take(event.clipboardData?.getData("text/plain")) }),
    // A phone's keyboard types what it pastes.
    EditorView.inputHandler.of((_view, _from, _to, text) => take(text)),
  ]);
}
