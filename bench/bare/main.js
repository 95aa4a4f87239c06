// CodeMirror with no extensions but its size: the least that a key can cost in the page's editor.

import { EditorView } from "@codemirror/view";

new EditorView({
  parent: document.body,
  extensions: EditorView.theme({
    "&": { height: "95vh" },
    ".cm-content": { fontSize: "15px", lineHeight: "1.7" },
  }),
});
