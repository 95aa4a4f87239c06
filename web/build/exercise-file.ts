// Reads an exercise, whose format examples/README.md describes.

import { type Example, KINDS, settingOf, taskOf, viewFor } from "../src/examples/example.ts";
import type { Span } from "../src/generated/api.ts";
import { START } from "../src/view.ts";
import { sceneOf } from "./example-file.ts";
import {
  filesIn,
  labelled,
  oneOf,
  parseFile,
  readFile,
  replaced,
  type Section,
  unquoted,
} from "./markdown.ts";

/** An answer, and what the file says the marker makes of it. */
export interface Trial {
  heading: string;
  /** The program as the student leaves it. */
  text: string;
  picks: Span[];
  written: string;
  /** For "Mend it": "`old` with `new`". */
  change?: string;
  right: boolean;
  says: string;
}

/** Each pick is some code that occurs once, with the token in it between ‹ and ›. */
function picksOf(text: string, written: string): Span[] {
  return [...written.matchAll(/`([^`]*)`/g)].map(([, code = ""]) => {
    const [, before = "", token = "", after = ""] = /^(.*)‹(.+)›(.*)$/.exec(code) ?? [];
    const [lead = "", ...rest] = text.split(before + token + after);
    if (!token || rest.length !== 1)
      throw new Error(`"${code}" must mark a token in code that occurs exactly once`);
    return [lead.length + before.length, lead.length + before.length + token.length];
  });
}

function trialOf({ heading, settings }: Section, text: string): Trial {
  for (const key of settings.keys())
    oneOf("a key of an answer", key, ["pick", "write", "replace", "verdict", "says"]);
  const change = settings.get("replace");
  return {
    heading,
    text: change === undefined ? text : replaced(text, change),
    picks: picksOf(text, settings.get("pick") ?? ""),
    written: unquoted(settings.get("write") ?? ""),
    change,
    right: oneOf("verdict", settings.get("verdict") ?? "", ["right", "not-yet"]) === "right",
    says: settings.get("says") ?? "",
  };
}

export function parseExercise(path: string, markdown: string): { example: Example; trials: Trial[] } {
  return parseFile(path, markdown, ({ id, first, program, sections }) => {
    const kind = oneOf("kind", first.settings.get("kind") ?? "", KINDS);
    const settings = new Map([...first.settings].filter(([key]) => key !== "kind"));
    const { text, view } =
      kind === "mend" ? { text: program, view: START } : sceneOf({ ...first, settings }, program);
    const setting = settingOf(kind, text, view);
    const trials = sections.slice(1).map((section) => trialOf(section, text));
    const [nudge, notes] = labelled(first.paragraphs, "Nudge: ");
    // The marker knows where a program is wrong, but not how it was meant.
    const change = trials.find(({ right }) => right)?.change;
    const exercise = {
      task: taskOf(setting),
      help: { nudge, answer: change && `One way is to replace ${change}.` },
    };
    return { example: { id, title: first.heading, notes, text, view: viewFor(setting), exercise }, trials };
  });
}

export function readExercises() {
  return filesIn("exercises").map((path) => parseExercise(path, readFile(path)));
}
