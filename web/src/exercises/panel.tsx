// An exercise: its question, the student's answer, the verdict and the help. It stands in for the inspector.

import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Span, TypeToken } from "../generated/api";
import type { Help, Task } from "../generated/exercise";
import { Chip, Close, classes } from "../panels/controls";
import { Onward, Place } from "../panels/course";
import { Prose } from "../panels/prose";
import { useStore } from "../state/store";
import { innermostAsked } from "../view";
import { HELP, type Said, type Sitting } from "./sitting";

const HELP_NAMES: Record<Help, { button: string; heading: string }> = {
  nudge: { button: "Nudge me", heading: "A nudge." },
  source: { button: "Show a source", heading: "A source." },
  answer: { button: "Show the answer", heading: "The answer." },
};

const toneOf = (task: Task) => (task.kind !== "mend" && task.about === "expected" ? "expected" : "has");

export function ExercisePanel({ sitting }: { sitting: Sitting }): VNode {
  const { workspace, embedded } = useStore();
  const { example, exercise, prompt, trouble } = sitting;
  const check = (event: Event) => {
    event.preventDefault();
    void sitting.check();
  };
  return (
    <section id="exercise" aria-label="Exercise" aria-busy={!prompt.value && !trouble.value} tabIndex={-1}>
      <form class={toneOf(exercise.task)} onSubmit={check}>
        <div class="title">
          <h2>
            <Place example={example} />
            <Prose text={example.title} />
          </h2>
          {!embedded && <Close label="Leave this exercise" onClick={() => workspace.closeNotes()} />}
        </div>
        {example.notes.map((paragraph) => (
          <p key={paragraph} class="intro">
            <Prose text={paragraph} rich={!exercise.fromLink} />
          </p>
        ))}
        {prompt.value && <Question sitting={sitting} />}
        {prompt.value && <Buttons sitting={sitting} />}
        <Response sitting={sitting} />
        <Afterwards sitting={sitting} />
      </form>
    </section>
  );
}

function Question({ sitting }: { sitting: Sitting }): VNode {
  const { prompt, written, exercise } = sitting;
  const { question = "", tokens = [] } = prompt.value ?? {};
  return (
    <div class="question">
      <p id="exercise-question">
        <Prose text={question} />
      </p>
      {exercise.task.kind === "why" && (
        <>
          <MarkedType tokens={tokens} />
          <p id="exercise-how" class="aside">
            Pick where it starts, and each use of a name that passes it on. The rest follows.
            <span class="with-keys"> Click, or use the arrow keys and Space.</span>
          </p>
        </>
      )}
      {exercise.task.kind === "type" && (
        <input
          type="text"
          aria-label="Your answer"
          aria-describedby="exercise-question"
          placeholder="Write a type"
          value={written.value}
          onInput={({ currentTarget }) => {
            written.value = currentTarget.value;
          }}
          autocomplete="off"
          autocapitalize="off"
          autocorrect="off"
          spellcheck={false}
        />
      )}
    </div>
  );
}

/** Marks the innermost components that are asked about, unless all of the type is. */
export function MarkedType({ tokens }: { tokens: TypeToken[] }): VNode {
  const isWhole = tokens.every(({ path, asked }) => asked || path === null);
  const marked = isWhole ? [] : innermostAsked(tokens);
  return (
    <p class={classes("asked-type", !isWhole && "in-part")}>
      {tokens.map(({ text, path }, at) =>
        path !== null && marked.includes(path) ? <mark key={at}>{text}</mark> : text,
      )}
    </p>
  );
}

function Buttons({ sitting }: { sitting: Sitting }): VNode {
  const step = HELP[sitting.helped.value] ?? "answer";
  return (
    <div class="tools">
      <Chip type="submit" look={sitting.solved.value ? undefined : "strong"}>
        Check
      </Chip>
      {!sitting.solved.value && <Chip onClick={() => sitting.help()}>{HELP_NAMES[step].button}</Chip>}
    </div>
  );
}

/** It is always there, so that a screen reader hears what is put in it. */
function Response({ sitting }: { sitting: Sitting }): VNode {
  const [said, trouble] = [sitting.said.value, sitting.trouble.value];
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (said)
      (sitting.solved.peek() ? element.current?.nextElementSibling : element.current)?.scrollIntoView({
        block: "nearest",
      });
  }, [said, sitting]);
  return (
    <div class="response" role="status" ref={element}>
      {trouble ? (
        <p class="said not-yet">
          <Prose text={trouble} />
        </p>
      ) : (
        said && <Words said={said} fresh={sitting.isFresh} />
      )}
    </div>
  );
}

/** A verdict on an answer that has changed since stays to be read, but no longer counts. */
function Words({ said: { feedback, help, attempt }, fresh }: { said: Said; fresh: boolean }): VNode {
  const verdict = feedback.right ? "right" : "not-yet";
  const heading = help ? HELP_NAMES[help].heading : feedback.right ? "Right." : "Not yet.";
  const counts = fresh && !help;
  return (
    <p class={classes("said", counts && verdict)} data-verdict={counts ? verdict : undefined}>
      <b>{fresh || help ? heading : "At the last check:"} </b>
      {feedback.ringed && <Ringed text={attempt.written ?? ""} span={feedback.ringed} />}
      <Prose text={feedback.message} />
    </p>
  );
}

function Ringed({ text, span: [start, end] }: { text: string; span: Span }): VNode {
  return (
    <span class="answer">
      {text.slice(0, start)}
      <mark class="culprit">{text.slice(start, end) || " "}</mark>
      {text.slice(end)}
    </span>
  );
}

function Afterwards({ sitting }: { sitting: Sitting }): VNode {
  const { exercises } = useStore();
  return (
    <Onward example={sitting.example} urge={sitting.solved.value}>
      {sitting.isOver && (
        <Chip title="Show the types and the problems" onClick={() => exercises.explore(sitting)}>
          Explore
        </Chip>
      )}
    </Onward>
  );
}
