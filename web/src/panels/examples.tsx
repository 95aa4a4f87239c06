// The lists from which a lesson or a gallery entry is opened.

import type { VNode } from "preact";
import { gallery, lessons } from "../examples/catalogue";
import type { Example } from "../examples/example";
import { useStore } from "../state/store";
import { Entry } from "./entry";
import { Prose } from "./prose";

export function Lessons(): VNode {
  return <ol class="entries">{lessons.map(item)}</ol>;
}

export function Gallery(): VNode {
  return <ul class="entries">{gallery.map(item)}</ul>;
}

function item(example: Example): VNode {
  return (
    <li key={example.id}>
      <ExampleEntry example={example} />
    </li>
  );
}

function ExampleEntry({ example }: { example: Example }): VNode {
  const { workspace, layout } = useStore();
  const open = () => {
    workspace.openExample(example);
    layout.showNotes(true);
    // By then the notes are drawn.
    queueMicrotask(() => document.getElementById("notes")?.focus());
  };
  return (
    <Entry title={<Prose text={example.title} />} current={example === workspace.example.value} open={open}>
      <Prose text={(example.notes[0] ?? "").replace(/\*\*(?=\w)|(?<=\w)\*\*/g, "")} />
    </Entry>
  );
}
