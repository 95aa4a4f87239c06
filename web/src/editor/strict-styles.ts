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
    const insert = view.state.toText(event.data);
    view.dispatch({
      changes: { from, to, insert },
      selection: { anchor: from + insert.length },
      userEvent: "input.type",
      scrollIntoView: true,
    });
    return true;
  },
});
