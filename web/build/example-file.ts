// Reads a lesson or a gallery entry, whose format examples/README.md describes.

import type { Example } from "../src/examples/example.ts";
import { MODES, PANES, START, type View } from "../src/view.ts";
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

export const CLAIMS = [
  "has",
  "expected",
  "uses",
  "first",
  "second",
  "lit",
  "sources",
  "problems",
  "says",
  "result",
  "from",
  "to",
  "call",
] as const;
export type Claim = (typeof CLAIMS)[number];

/** A program in a view, and what the file says is then on screen. */
export interface Scene {
  heading: string;
  text: string;
  view: View;
  claims: Partial<Record<Claim, string>>;
}

export function sceneOf(
  { heading, settings }: Pick<Section, "heading" | "settings">,
  program: string,
): Scene {
  const marks = /^([^⟦⟧]*)⟦([^⟦⟧]*)⟧[^⟦⟧]*$/.exec(program);
  if (!marks) throw new Error(`"${heading}" must have one focus, between ⟦ and ⟧`);
  const [, before = "", focus = ""] = marks;
  const view: View = { ...START, selection: [before.length, before.length + focus.length] };
  const claims: Scene["claims"] = {};
  const pane = oneOf("ask", settings.get("ask") ?? "has", PANES);

  for (const [key, written] of settings) {
    const value = unquoted(written);
    if (key === "ask") view.ask = { ...view.ask, pane };
    else if (key === "query") view.ask = { ...view.ask, pane, text: value };
    else if (key === "alternative") view.ask = { ...view.ask, pane, alternative: Number(value) };
    else if (key === "unfold")
      view.unfolded = { [pane]: value.split(" ").map((path) => path.replace("root", "")) };
    else if (key === "view") view.mode = oneOf(key, value, MODES);
    else if (key === "all") view.all = oneOf(key, value, ["yes", "no"]) === "yes";
    else if (key === "cast") view.cast = value;
    else if (key !== "replace") claims[oneOf("a key that is no setting", key, CLAIMS)] = value;
  }
  return { heading, text: program.replace(/[⟦⟧]/g, ""), view, claims };
}

export function parseExample(path: string, markdown: string): { example: Example; scenes: Scene[] } {
  return parseFile(path, markdown, ({ id, first, program: opening, sections }) => {
    const scenes = sections.map((section) => {
      const program = section.program ?? opening;
      const change = section.settings.get("replace");
      return sceneOf(section, change === undefined ? program : replaced(program, change));
    });
    const { text, view } = scenes[0] as Scene;
    const [task, notes] = labelled(first.paragraphs, "Try: ");
    return { example: { id, title: first.heading, notes, task, text, view }, scenes };
  });
}

/** The welcome, the lessons and the gallery. */
export function readExamples() {
  const paths = ["welcome.md", ...filesIn("lessons"), ...filesIn("gallery")];
  return paths.map((path) => parseExample(path, readFile(path)));
}
