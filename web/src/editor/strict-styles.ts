// CodeMirror puts its rules in a <style> element, which the content security policy forbids. In a shadow
// root it uses a constructed style sheet, which is allowed. So mount them in one, and borrow the sheet.

import { EditorView } from "@codemirror/view";
import { StyleModule } from "style-mod";

const mount = StyleModule.mount;
const lender = document.createElement("div").attachShadow({ mode: "open" });

StyleModule.mount = (_root, modules) => {
  mount(lender, modules);
  document.adoptedStyleSheets = [...lender.adoptedStyleSheets];
};

/** Types as the editor itself would, so that a bracket still closes around a selection. */
function type(view: EditorView, from: number, to: number, text: string) {
  const insert = view.state.toText(text);
  const typed = () =>
    view.state.update({
      changes: { from, to, insert },
      selection: { anchor: from + insert.length },
      userEvent: "input.type",
      scrollIntoView: true,
    });
  const handlers = view.state.facet(EditorView.inputHandler);
  if (!handlers.some((handler) => handler(view, from, to, text, typed))) view.dispatch(typed());
}

/**
 * When typing replaces a selection, Chromium copies the selection's colours into an inline style, which
 * the policy also forbids. So make that edit here, before the browser does.
 */
export const replaceWithoutStyles = EditorView.domEventHandlers({
  beforeinput(event, view) {
    if (event.inputType !== "insertText" || event.isComposing || !event.data) return false;
    const selection = getSelection();
    if (!selection || selection.isCollapsed) return false;
    const target = selection.getRangeAt(0);
    // The browser's range is the more recent, but only reaches as far as the lines that are drawn.
    const { main } = view.state.selection;
    const drawn = view.viewport.from <= main.from && main.to <= view.viewport.to;
    const from = drawn ? view.posAtDOM(target.startContainer, target.startOffset) : main.from;
    const to = drawn ? view.posAtDOM(target.endContainer, target.endOffset) : main.to;
    // At a second space, a Mac selects the first and types a full stop over it.
    const doubled = event.data === ". " && main.empty && view.state.sliceDoc(from, to) === " ";
    if (doubled) type(view, to, to, " ");
    else type(view, from, to, event.data);
    return true;
  },
});
