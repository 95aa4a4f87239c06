// The editor shrinks for a phone's sheet or its keyboard, which must not hide the cursor.

import { ViewPlugin } from "@codemirror/view";

export const cursorInSight = ViewPlugin.define((view) => {
  const { scrollDOM } = view;
  let height = 0;
  const observer = new ResizeObserver(() => {
    const lost = height - scrollDOM.clientHeight;
    height = scrollDOM.clientHeight;
    const cursor = lost > 0 && view.coordsAtPos(view.state.selection.main.head);
    if (!cursor) return;
    const hiddenBy = cursor.bottom - scrollDOM.getBoundingClientRect().bottom;
    // Further down, it was out of sight already.
    if (hiddenBy > 0 && hiddenBy <= lost) scrollDOM.scrollTop += hiddenBy + view.defaultLineHeight / 2;
  });
  observer.observe(scrollDOM);
  return { destroy: () => observer.disconnect() };
});
