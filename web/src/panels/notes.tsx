// The notes of the lesson or gallery entry that is open.

import type { VNode } from "preact";
import { lessons, welcome } from "../examples/catalogue";
import type { Example } from "../examples/example";
import { useStore } from "../state/store";
import { Button, Chip, Close, classes } from "./controls";
import { Prose } from "./prose";

export function Notes({ example }: { example: Example }): VNode {
  const { workspace, layout } = useStore();
  const position = lessons.indexOf(example);
  const open = layout.notesOpen.value;
  return (
    <section id="notes" class={classes(open && "open")} aria-label="Notes" tabIndex={-1}>
      <div class="title">
        <h2>
          {position >= 0 && <small>{`Lesson ${position + 1} of ${lessons.length} `}</small>}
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
            <Prose text={paragraph} rich />
          </p>
        ))}
        {example.task && (
          <p class="task">
            <b>Try: </b>
            <Prose text={example.task} rich />
          </p>
        )}
        <Onward example={example} />
      </div>
    </section>
  );
}

function Onward({ example }: { example: Example }): VNode {
  const { workspace, embedded } = useStore();
  const go = (label: string, to: Example | undefined, look?: "strong" | "quiet") =>
    to && (
      <Chip look={look} onClick={() => workspace.openExample(to)}>
        {label}
      </Chip>
    );
  const position = lessons.indexOf(example);
  const inCourse = position >= 0 && !embedded;
  return (
    <div class="tools">
      {example === welcome && !embedded && go("Start learning", lessons[0], "strong")}
      {inCourse && go("Previous", lessons[position - 1])}
      {inCourse && go("Next", lessons[position + 1], "strong")}
      {example !== welcome && go("Reset", example, "quiet")}
    </div>
  );
}
