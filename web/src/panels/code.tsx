// The editor, and what surrounds it: the program's name, the choice of view, and the legend.

import { useComputed, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { useCallback } from "preact/hooks";
import type { Tone } from "../spans";
import { type Store, useStore } from "../state/store";
import { Chip, Switch } from "./controls";
import { ShowMenu } from "./show-menu";

const VIEWS = [
  { value: "highlight", name: "Highlight", title: "Light the code that explains the type" },
  { value: "dim", name: "Dim", title: "Dim everything else" },
  { value: "fold", name: "Fold", title: "Replace everything else by ?" },
] as const;

export function Code(): VNode {
  const store = useStore();
  const { playground } = store;
  const mode = useComputed(() => playground.view.mode).value;
  const hushed = playground.hushed.value;
  const mount = useCallback(
    (parent: HTMLElement | null) => parent?.append(playground.editor.dom),
    [playground],
  );
  return (
    <section id="code" aria-label="Code">
      <div class="bar">
        <Name />
        {mode === "fold" && <Chip onClick={() => openSlice(store)}>Open as a program</Chip>}
        {!hushed && (
          <Switch label="View" choices={VIEWS} chosen={mode} choose={(mode) => playground.update({ mode })} />
        )}
        {!hushed && <ShowMenu />}
      </div>
      <div id="editor" data-mode={mode} ref={mount} />
      {!hushed && <Legend />}
    </section>
  );
}

async function openSlice({ playground, workspace }: Store) {
  const program = await playground.slicedProgram();
  if (program === undefined) return playground.retry();
  workspace.openText(program, "Sliced program");
  playground.editor.focus();
}

function Name(): VNode {
  const { workspace, playground } = useStore();
  const name = useComputed(() => workspace.name);
  const waiting = workspace.waiting.value;
  useSignalEffect(() => {
    document.title = name.value ? `${name.value} · whytype` : "whytype: see why a term has its type";
  });
  const goBack = () => {
    if (waiting) workspace.openDraft(waiting);
    playground.editor.focus();
  };
  return (
    <>
      <h2 id="program-name">{(workspace.example.value ? undefined : name.value) ?? "Program"}</h2>
      {waiting && <Chip onClick={goBack}>Back to my draft</Chip>}
    </>
  );
}

/** The two colours stand for whatever is lit: the two types, two branches, or the ends of a cast. */
function Legend(): VNode {
  const { lights, casts, playground } = useStore();
  // The last answer's labels stay during an edit, when nothing is settled.
  const lighting = () => lights.settled.value ?? casts.lighting.value ?? playground.outcome?.answer.lighting;
  const labelOf = (tone: Tone) => lighting()?.layers.find((layer) => layer.tone === tone)?.label;
  const outline = useComputed(() => lighting()?.focusLabel ?? "Cursor");
  const has = useComputed(() => labelOf("has")).value;
  const expected = useComputed(() => labelOf("expected")).value;
  return (
    <ul id="legend" aria-label="Legend">
      <li id="legend-focus" class="outlined">
        {outline}
      </li>
      <li id="legend-has" class="has" hidden={!has}>
        {has}
      </li>
      <li id="legend-expected" class="expected" hidden={!expected}>
        {expected}
      </li>
      <li>
        <b>Bold</b> starts a type, pale passes it on
      </li>
    </ul>
  );
}
