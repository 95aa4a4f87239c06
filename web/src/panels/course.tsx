// The course: where a lesson or an exercise stands in it, the way on from there, and the list of it all.

import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { chapters, course, exercises, lessons, welcome } from "../examples/catalogue";
import type { Chapter, Example } from "../examples/example";
import type { Task } from "../generated/exercise";
import { useStore } from "../state/store";
import { Chip } from "./controls";
import { ExampleEntry, useOpen } from "./examples";

export const KIND_NAMES: Record<Task["kind"], string> = { why: "Why?", type: "What type?", mend: "Mend it" };

/** Goes before the title. */
export function Place({ example }: { example: Example }): VNode | null {
  const { exercise } = example;
  const [noun, all] = exercise ? ["Exercise", exercises] : ["Lesson", lessons];
  if (exercise?.fromLink) return <small>An exercise from a link </small>;
  return all.includes(example) ? (
    <small>{`${noun} ${all.indexOf(example) + 1} of ${all.length} `}</small>
  ) : null;
}

interface OnwardProps {
  example: Example;
  /** Whether going on is the thing to do next. */
  urge: boolean;
  children?: ComponentChildren;
}

export function Onward({ example, urge, children }: OnwardProps): VNode {
  const { embedded, layout } = useStore();
  const open = useOpen();
  const go = (label: string, to: Example | undefined, look?: "strong" | "quiet") =>
    to && (
      <Chip look={look} onClick={() => open(to)}>
        {label}
      </Chip>
    );
  const position = course.indexOf(example);
  const inCourse = position >= 0 && !embedded;
  const look = urge ? "strong" : undefined;
  const showCourse = () => {
    layout.dialog.value = "lessons";
  };
  return (
    <div class="tools onward">
      {example === welcome && !embedded && go("Start learning", course[0], "strong")}
      {inCourse && go("Previous", course[position - 1])}
      {inCourse && go("Next", course[position + 1], look)}
      {inCourse && example === course.at(-1) && (
        <Chip look={look} onClick={showCourse}>
          See your progress
        </Chip>
      )}
      {children}
      {example !== welcome && go("Reset", example, "quiet")}
    </div>
  );
}

export function Course(): VNode {
  return (
    <>
      <Summary />
      {chapters.map((chapter, index) => (
        <ChapterList key={chapter.title} chapter={chapter} number={index + 1} />
      ))}
    </>
  );
}

function useDone(examples: Example[]): string {
  const { progress } = useStore();
  const all = examples.filter(({ exercise }) => exercise);
  return `${all.filter(({ id }) => progress.markOf(id)).length} of ${all.length}`;
}

function Summary(): VNode {
  const { progress } = useStore();
  const doomed = useSignal(false);
  const clear = () => {
    if (doomed.value) {
      progress.clear();
      document.getElementById("dialog-body")?.focus();
    }
    doomed.value = !doomed.value;
  };
  return (
    <div class="bar" id="progress">
      <p>
        <b>{useDone(exercises)} exercises done.</b>{" "}
        <span class="aside">This stays in your browser, and is saved with your drafts.</span>
      </p>
      {progress.size > 0 && (
        <Chip onClick={clear}>{doomed.value ? "Clear for good?" : "Clear progress"}</Chip>
      )}
    </div>
  );
}

function ChapterList({ chapter, number }: { chapter: Chapter; number: number }): VNode {
  const { progress } = useStore();
  const status = ({ id, exercise }: Example) => {
    const mark = progress.markOf(id);
    const words = mark && { solved: "Done", shown: "Done with help" }[mark];
    return (
      <i class={`status ${mark ?? ""}`}>{words ?? (exercise ? KIND_NAMES[exercise.task.kind] : "Lesson")}</i>
    );
  };
  return (
    <section class="chapter">
      <h3>
        {`${number}. ${chapter.title} `}
        <small>{useDone(chapter.examples)} done</small>
      </h3>
      <ul class="entries">
        {chapter.examples.map((example) => (
          <li key={example.id} class={example.exercise ? "exercise" : "lesson"}>
            <ExampleEntry example={example} />
            {status(example)}
          </li>
        ))}
      </ul>
    </section>
  );
}
