// The link of an exercise that a teacher has set. It is packed as the link of a program is:
//
//   #ex1.LENGTH.DATA   { "title", "note", "text", "kind", "span", "about", "query": { "text", "parts", "unfolded" } }
//
// "Mend it" has no span, about or query, and "What type?" no query. It holds no answer, since none is stored.

import { ABOUTS, type Example, KINDS, type Setting, taskOf, viewFor } from "../examples/example";
import { damaged, type Format, pack, unpack } from "../store/link";
import { fieldsOf, isPath, listOf, spanOf, stringOf, textOf } from "../store/stored-view";

const FORMAT: Format = { prefix: "ex", version: 1 };
export const LONGEST_TITLE = 100;
export const LONGEST_NOTE = 2000;

export interface SetExercise extends Setting {
  title: string;
  note: string;
}

export function isExerciseLink(fragment: string): boolean {
  return /^#ex\d/.test(fragment);
}

/** The fragment, with its `#`. Throws `LinkError`. */
export function writeExerciseLink(exercise: SetExercise): Promise<string> {
  return pack(FORMAT, exercise);
}

/** Throws only `LinkError`. */
export async function readExerciseLink(link: string): Promise<Example> {
  const { fields, fragment } = await unpack(FORMAT, link);
  const text = textOf(fields.text);
  const kind = KINDS.find((kind) => kind === fields.kind);
  const span = spanOf(fields.span, text?.length ?? 0);
  if (text === undefined || !kind || (kind !== "mend" && !span)) throw damaged();

  const query = fieldsOf(fields.query);
  const setting: Setting = {
    text,
    kind,
    span,
    about: ABOUTS.find((about) => about === fields.about),
    query: {
      text: stringOf(query.text),
      parts: listOf(query.parts, isPath),
      unfolded: listOf(query.unfolded, isPath),
    },
  };
  const note = stringOf(fields.note)?.slice(0, LONGEST_NOTE) ?? "";
  return {
    id: fragment.slice(1),
    title: stringOf(fields.title)?.slice(0, LONGEST_TITLE).trim() || "Exercise",
    notes: note.split("\n").filter((line) => line.trim()),
    text,
    view: viewFor(setting),
    exercise: { task: taskOf(setting), fromLink: true },
  };
}
