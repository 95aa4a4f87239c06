// "Make an exercise": turns the view on screen into a link that a teacher can hand out.

import { type Signal, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { ABOUTS, aboutIn, KINDS, settingOf, taskOf } from "../examples/example";
import type { About, Prompt, Task } from "../generated/exercise";
import { Chip, Switch } from "../panels/controls";
import { KIND_NAMES } from "../panels/course";
import { Prose } from "../panels/prose";
import { copy } from "../state/share";
import { useStore } from "../state/store";
import { address } from "../state/workspace";
import { causeOf } from "../words";
import { MarkedType } from "./panel";
import { LONGEST_NOTE, LONGEST_TITLE, writeExerciseLink } from "./set-link";

const DESCRIPTIONS: Record<Task["kind"], string> = {
  why: "The student picks the code that explains the type under the cursor, or the part of it that you clicked.",
  type: "The student writes the type of the code under the cursor.",
  mend: "The student edits the program until it has no problem and its tests pass.",
};
const ABOUT_NAMES: Record<About, string> = {
  has: "Has type",
  expected: "Expected type",
  inferred: "From its uses",
};

const KIND_CHOICES = KINDS.map((value) => ({
  value,
  name: KIND_NAMES[value],
  title: DESCRIPTIONS[value],
}));
const ABOUT_CHOICES = ABOUTS.map((value) => ({
  value,
  name: ABOUT_NAMES[value],
  title: "The type to ask about",
}));

type Made = { prompt: Prompt; fragment: string } | { refusal: string };

const setter =
  <Value,>(target: Signal<Value>) =>
  (value: Value) => {
    target.value = value;
  };

export function Maker(): VNode {
  const { playground } = useStore();
  const { text, view } = playground;
  const kind = useSignal<Task["kind"]>("why");
  const about = useSignal(aboutIn(view));
  const title = useSignal("");
  const note = useSignal("");
  const made = useSignal<Made>();
  const setting = useMemo(
    () => settingOf(kind.value, text.toString(), view, about.value),
    [kind.value, text, view, about.value],
  );
  useEffect(() => {
    let wanted = true;
    const link = writeExerciseLink({ title: title.value, note: note.value, ...setting });
    void Promise.all([playground.checker.ask(text, "prompt", taskOf(setting)), link])
      .then(
        ([{ value }, fragment]): Made => ({ prompt: value, fragment }),
        (error): Made => ({ refusal: causeOf(error) }),
      )
      .then((result) => wanted && setter(made)(result));
    return () => {
      wanted = false;
    };
  }, [setting, title.value, note.value, playground, text, made]);

  return (
    <div id="maker">
      <div class="tools">
        <Switch label="Kind" choices={KIND_CHOICES} chosen={kind.value} choose={setter(kind)} />
        {kind.value !== "mend" && (
          <Switch label="Which type" choices={ABOUT_CHOICES} chosen={about.value} choose={setter(about)} />
        )}
      </div>
      <p class="aside">{DESCRIPTIONS[kind.value]}</p>
      <div role="status">{made.value && <Preview made={made.value} about={about.value} />}</div>
      <label>
        Title
        <input
          type="text"
          maxLength={LONGEST_TITLE}
          value={title.value}
          onInput={({ currentTarget }) => setter(title)(currentTarget.value)}
        />
      </label>
      <label>
        Note for the student
        <textarea
          rows={2}
          maxLength={LONGEST_NOTE}
          value={note.value}
          onInput={({ currentTarget }) => setter(note)(currentTarget.value)}
        />
      </label>
      {made.value && "fragment" in made.value && <Link fragment={made.value.fragment} />}
      <p class="aside">
        A link holds no secret: anyone who has it can get the answer from whytype. It is for practice, and not
        for exams.
      </p>
    </div>
  );
}

function Preview({ made, about }: { made: Made; about: About }): VNode {
  if ("refusal" in made) {
    return (
      <p class="said not-yet">
        <Prose text={made.refusal} />
      </p>
    );
  }
  const { question, tokens } = made.prompt;
  return (
    <div class={`question ${about === "expected" ? about : "has"}`}>
      <p>
        <Prose text={question} />
      </p>
      {tokens.length > 0 && <MarkedType tokens={tokens} />}
    </div>
  );
}

function Link({ fragment }: { fragment: string }): VNode {
  const link = address(fragment, "");
  const frame = `<iframe src="${address(fragment, "?embed")}" title="Exercise" width="100%" height="480"></iframe>`;
  const copied = useSignal({ link: "", words: "" });
  const hand = (text: string) => async () => {
    const words = await copy(Promise.resolve(text)).then(
      () => "Copied.",
      () => "The browser would not copy it. Select the link, and copy it from there.",
    );
    copied.value = { link, words };
  };
  return (
    <>
      <label>
        Link
        <input type="text" readOnly value={link} onFocus={({ currentTarget }) => currentTarget.select()} />
      </label>
      <div class="tools">
        <Chip look="strong" onClick={hand(link)}>
          Copy the link
        </Chip>
        <Chip onClick={hand(frame)}>Copy as an iframe</Chip>
        <a href={link} target="_blank" rel="noopener">
          Try it in a new tab
        </a>
        <span role="status">{copied.value.link === link && copied.value.words}</span>
      </div>
    </>
  );
}
