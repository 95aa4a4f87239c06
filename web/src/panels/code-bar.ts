// What surrounds the editor: the program's name, the choice of view, and the legend.

import { byId, el, fill, onClick, setText } from "../dom";
import type { Playground } from "../playground";
import { MODES } from "../view";
import type { Workspace } from "../workspace";

export function connectViews(playground: Playground, workspace: Workspace) {
  for (const mode of MODES) onClick(`mode-${mode}`, () => playground.update({ mode }));
  playground.viewChanged.listen(() => {
    const { mode: current } = playground.view;
    byId("editor").dataset.mode = current;
    byId("open-slice").hidden = current !== "fold";
    for (const mode of MODES) byId(`mode-${mode}`).setAttribute("aria-pressed", String(mode === current));
  });

  onClick("open-slice", async () => {
    const { text, view } = playground;
    const reply = await playground.checker.ask(text, "slicedProgram", view).catch(() => undefined);
    if (!reply) return playground.retry();
    workspace.openText(reply.value, "Sliced program");
    playground.editor.focus();
  });
}

export function showName(playground: Playground, workspace: Workspace) {
  workspace.changed.listen(() => {
    const { name, example, waiting } = workspace;
    byId("program-name").textContent = (example ? undefined : name) ?? "Program";
    byId("back-to-draft").hidden = !waiting;
    document.title = name ? `${name} · whytype` : "whytype: see why a term has its type";
  });
  onClick("back-to-draft", () => {
    if (workspace.waiting) workspace.openDraft(workspace.waiting);
    playground.editor.focus();
  });
}

/** The two colours stand for whatever is lit: the two types, two branches, or the ends of a cast. */
export function showLegend({ lights }: Playground) {
  const usual = { has: "Has type", expected: "Expected type" };
  lights.changed.listen(() => {
    setText(byId("legend-focus"), lights.settled.focusLabel ?? "Cursor");
    for (const tone of ["has", "expected"] as const) {
      const label = lights.settled.layers.find((layer) => layer.tone === tone)?.label ?? usual[tone];
      const entry = byId(`legend-${tone}`);
      if (entry.textContent !== label) fill(entry, el("span", { class: `swatch ${tone}` }, label));
    }
  });
}
