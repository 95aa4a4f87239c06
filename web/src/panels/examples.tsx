// The entries from which a lesson, an exercise or a program of the gallery is opened.

import type { VNode } from "preact";
import { gallery } from "../examples/catalogue";
import type { Example } from "../examples/example";
import { useStore } from "../state/store";
import { Entry } from "./entry";
import { Prose } from "./prose";

export function Gallery(): VNode {
  return (
    <ul class="entries">
      {gallery.map((example) => (
        <li key={example.id}>
          <ExampleEntry example={example} />
        </li>
      ))}
    </ul>
  );
}

/** Opens an example at its words, since the button that was pressed may not outlive the change. */
export function useOpen(): (example: Example) => void {
  const { workspace, layout } = useStore();
  return (example) => {
    workspace.openExample(example);
    if (!example.exercise) layout.showNotes(true);
    // By then they are drawn.
    queueMicrotask(() => document.getElementById(example.exercise ? "exercise" : "notes")?.focus());
  };
}

export function ExampleEntry({ example }: { example: Example }): VNode {
  const { workspace } = useStore();
  const open = useOpen();
  const [first = ""] = example.exercise ? [] : example.notes;
  return (
    <Entry
      title={<Prose text={example.title} />}
      current={example === workspace.example.value}
      open={() => open(example)}
    >
      <Prose text={first.replace(/\*\*(?=\w)|(?<=\w)\*\*/g, "")} />
    </Entry>
  );
}
