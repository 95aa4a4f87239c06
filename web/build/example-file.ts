// Reads the files of examples/, whose format examples/README.md describes.

import { readdirSync, readFileSync } from "node:fs";
import { marked, type Token, type Tokens } from "marked";
import type { Example } from "../src/examples/example.ts";
import { MODES, PANES, START, type View } from "../src/view.ts";

export const CLAIMS = [
  "has",
  "expected",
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

interface Section {
  heading: string;
  paragraphs: string[];
  program?: string;
  settings: Map<string, string>;
}

const oneLine = (text: string) => text.replace(/\s*\n\s*/g, " ");

function addToken(section: Section, token: Token) {
  if (token.type === "paragraph") section.paragraphs.push(oneLine(token.text));
  else if (token.type === "code" && section.program === undefined) section.program = token.text;
  else if (token.type === "list") {
    for (const item of (token as Tokens.List).items) {
      const [, key, value] = /^([a-z]+): *(.*)$/.exec(oneLine(item.text)) ?? [];
      if (!key || section.settings.has(key)) throw new Error(`"${item.text}" is not a new "key: value" line`);
      section.settings.set(key, value ?? "");
    }
  } else if (token.type !== "space") throw new Error(`a ${token.type} is not expected here: ${token.raw}`);
}

function sectionsOf(markdown: string): Section[] {
  const sections: Section[] = [];
  for (const token of marked.lexer(markdown)) {
    const section = sections.at(-1);
    if (token.type === "heading") sections.push({ heading: token.text, paragraphs: [], settings: new Map() });
    else if (section) addToken(section, token);
    else throw new Error("the file must start with a title");
  }
  return sections;
}

function oneOf<T extends string>(key: string, value: string, choices: readonly T[]): T {
  const choice = choices.find((choice) => choice === value);
  if (!choice) throw new Error(`${key} must be one of ${choices.join(", ")}, and not "${value}"`);
  return choice;
}

/** Applies "`old` with `new`". */
function replaced(program: string, change: string): string {
  const [, before, after = ""] = /^`(.+)` with `(.*)`$/.exec(change) ?? [];
  const unmarked = after.includes("⟦") ? program.replace(/[⟦⟧]/g, "") : program;
  const pieces = before === undefined ? [] : unmarked.split(before);
  if (pieces.length !== 2) throw new Error(`"replace: ${change}" must name code that occurs exactly once`);
  return pieces.join(after);
}

function sceneOf({ heading, settings }: Section, program: string): Scene {
  const marks = /^([^⟦⟧]*)⟦([^⟦⟧]*)⟧[^⟦⟧]*$/.exec(program);
  if (!marks) throw new Error(`"${heading}" must have one focus, between ⟦ and ⟧`);
  const [, before = "", focus = ""] = marks;
  const view: View = { ...START, selection: [before.length, before.length + focus.length] };
  const claims: Scene["claims"] = {};
  const pane = oneOf("ask", settings.get("ask") ?? "has", PANES);

  for (const [key, written] of settings) {
    const value = written.replace(/^`([^`]*)`$/, "$1");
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

/** `lessons/02-narrowing.md` is `lesson/narrowing`, so lessons can be reordered without breaking links. */
function idOf(path: string): string {
  const [, folder, name = ""] = /(?:(lesson|gallery)s?[\\/])?(?:\d+-)?([^\\/]+)\.md$/.exec(path) ?? [];
  return folder ? `${folder}/${name}` : name;
}

export function parseExample(path: string, markdown: string): { example: Example; scenes: Scene[] } {
  try {
    const sections = sectionsOf(markdown);
    const [first] = sections;
    const opening = first?.program;
    if (!first || opening === undefined) throw new Error("there must be a title and then a program");
    const scenes = sections.map((section) => {
      const program = section.program ?? opening;
      const change = section.settings.get("replace");
      return sceneOf(section, change === undefined ? program : replaced(program, change));
    });
    const { text, view } = scenes[0] as Scene;
    const isTask = (paragraph: string) => paragraph.startsWith("Try: ");
    const notes = first.paragraphs.filter((paragraph) => !isTask(paragraph));
    const task = first.paragraphs.find(isTask)?.replace("Try: ", "");
    return { example: { id: idOf(path), title: first.heading, notes, task, text, view }, scenes };
  } catch (error) {
    throw new Error(`${path}: ${(error as Error).message}`);
  }
}

/** Every file of examples/, each folder in the order that the page shows it. */
export function readExamples() {
  const root = new URL("../../examples/", import.meta.url);
  const inFolder = (folder: string) =>
    readdirSync(new URL(folder, root))
      .filter((name) => name.endsWith(".md"))
      .sort()
      .map((name) => `${folder}/${name}`);
  return ["welcome.md", ...inFolder("lessons"), ...inFolder("gallery")].map((path) =>
    parseExample(path, readFileSync(new URL(path, root), "utf8")),
  );
}
