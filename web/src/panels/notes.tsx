// The notes of the lesson or gallery entry that is open, or of an exercise that is being explored.

import type { VNode } from "preact";
import type { Example } from "../examples/example";
import { useStore } from "../state/store";
import { Button, Chip, Close, classes } from "./controls";
import { Onward, Place } from "./course";
import { Prose } from "./prose";

export function Notes({ example }: { example: Example }): VNode {
  const { workspace, layout, exercises } = useStore();
  const sitting = exercises.sitting.value;
  const open = layout.notesOpen.value;
  return (
    <section id="notes" class={classes(open && "open")} aria-label="Notes" tabIndex={-1}>
      <div class="title">
        <h2>
          <Place example={example} />
          <Prose text={example.title} />
        </h2>
        <Button id="notes-toggle" class="opener" aria-expanded={open} onClick={() => layout.showNotes(!open)}>
          Notes
        </Button>
        <Close label="Close these notes" onClick={() => workspace.closeNotes()} />
      </div>
      <div class="words">
        {example.notes.map((paragraph) => (
          <p key={paragraph}>
            <Prose text={paragraph} rich={!example.exercise?.fromLink} />
          </p>
        ))}
        {example.task && (
          <p class="task">
            <b>Try: </b>
            <Prose text={example.task} rich />
          </p>
        )}
        <Onward example={example} urge>
          {sitting && <Chip onClick={() => exercises.resume(sitting)}>Back to the exercise</Chip>}
        </Onward>
      </div>
    </section>
  );
}
