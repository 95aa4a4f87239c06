import { type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

/** Decorations that depend on the text alone, and are worked out only for the part of it that is drawn. */
export function drawnMarks(mark: (view: EditorView) => DecorationSet) {
  return ViewPlugin.define(
    (view) => ({
      marks: mark(view),
      update({ docChanged, viewportChanged }: ViewUpdate) {
        if (docChanged || viewportChanged) this.marks = mark(view);
      },
    }),
    { decorations: ({ marks }) => marks },
  );
}
