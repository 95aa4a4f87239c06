// Backspace and Delete.

import { type EditorState, findClusterBreak, type StateCommand } from "@codemirror/state";
import { UNIT } from "./indent";

/** The far end of what one key deletes: a character as it is seen, a line break, or a step of indentation. */
function reach({ doc, selection }: EditorState, forward: boolean): number {
  const { head } = selection.main;
  const { from, to, text } = doc.lineAt(head);
  if (forward && head === to) return Math.min(head + 1, doc.length);
  if (!forward && head === from) return Math.max(head - 1, 0);
  const column = head - from;
  if (!forward && /^ +$/.test(text.slice(0, column))) return head - (column % UNIT || UNIT);
  // Backspace takes an accent off its letter, but a variation selector goes with its emoji.
  const whole = forward || /[\ufe00-\ufe0f]/.test(text.charAt(column - 1));
  return from + findClusterBreak(text, column, forward, whole);
}

function deleteCharacter(forward: boolean): StateCommand {
  return ({ state, dispatch }) => {
    const { empty, anchor, head } = state.selection.main;
    const other = empty ? reach(state, forward) : anchor;
    if (other === head) return false;
    const changes = { from: Math.min(head, other), to: Math.max(head, other) };
    const userEvent = `delete.${empty ? (forward ? "forward" : "backward") : "selection"}`;
    dispatch(state.update({ changes, scrollIntoView: true, userEvent }));
    return true;
  };
}

export const deleteBackward = deleteCharacter(false);
export const deleteForward = deleteCharacter(true);
