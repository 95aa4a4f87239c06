// What the files of examples/ have in common: sections of prose, one program and `key: value` lines.

import { readdirSync, readFileSync } from "node:fs";
import { marked, type Token, type Tokens } from "marked";

export interface Section {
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

export function oneOf<T extends string>(key: string, value: string, choices: readonly T[]): T {
  const choice = choices.find((choice) => choice === value);
  if (!choice) throw new Error(`${key} must be one of ${choices.join(", ")}, and not "${value}"`);
  return choice;
}

/** Applies "`old` with `new`". */
export function replaced(program: string, change: string): string {
  const [, before, after = ""] = /^`(.+)` with `(.*)`$/.exec(change) ?? [];
  const unmarked = after.includes("⟦") ? program.replace(/[⟦⟧]/g, "") : program;
  const pieces = before === undefined ? [] : unmarked.split(before);
  if (pieces.length !== 2) throw new Error(`"replace: ${change}" must name code that occurs exactly once`);
  return pieces.join(after);
}

/** A setting without the backticks around it. */
export const unquoted = (written: string) => written.replace(/^`([^`]*)`$/, "$1");

/** The paragraph that starts with a label such as `Try: `, and the others. */
export function labelled(paragraphs: string[], label: string): [string | undefined, string[]] {
  const found = paragraphs.find((paragraph) => paragraph.startsWith(label));
  return [found?.slice(label.length), paragraphs.filter((paragraph) => paragraph !== found)];
}

/** `gallery/01-hd.md` is `gallery/hd`, so files can be reordered without breaking links. */
function idOf(path: string): string {
  const [, folder, name = ""] =
    /(?:(lesson|exercise|gallery)s?[\\/])?(?:\d+-)?([^\\/]+)\.md$/.exec(path) ?? [];
  return folder ? `${folder}/${name}` : name;
}

export interface File {
  id: string;
  first: Section;
  /** The first section's. */
  program: string;
  sections: Section[];
}

/** Any mistake in the file is reported with its path. */
export function parseFile<T>(path: string, markdown: string, read: (file: File) => T): T {
  try {
    const sections = sectionsOf(markdown);
    const [first] = sections;
    if (first?.program === undefined) throw new Error("there must be a title and then a program");
    return read({ id: idOf(path), first, program: first.program, sections });
  } catch (error) {
    throw new Error(`${path}: ${(error as Error).message}`);
  }
}

const ROOT = new URL("../../examples/", import.meta.url);

export const readFile = (path: string) => readFileSync(new URL(path, ROOT), "utf8");

export function filesIn(folder: string): string[] {
  const names = readdirSync(new URL(folder, ROOT)).filter((name) => name.endsWith(".md"));
  return names.sort().map((name) => `${folder}/${name}`);
}

/** Reads course.md, in which each heading is a chapter, and the list under it has the links of its files. */
export function parseOutline(markdown: string): { title: string; ids: string[] }[] {
  const known = [...filesIn("lessons"), ...filesIn("exercises")].map(idOf);
  const chapters: { title: string; ids: string[] }[] = [];
  for (const token of marked.lexer(markdown)) {
    if (token.type === "heading") chapters.push({ title: token.text, ids: [] });
    if (token.type === "list")
      chapters.at(-1)?.ids.push(...(token as Tokens.List).items.map(({ text }) => text));
  }
  const listed = chapters.flatMap(({ ids }) => ids);
  const stray = listed.find((id, position) => !known.includes(id) || listed.indexOf(id) < position);
  if (stray) throw new Error(`course.md: ${stray} has no file, or is listed twice`);
  const unlisted = known.find((id) => !listed.includes(id));
  if (unlisted) throw new Error(`course.md: ${unlisted} is in no chapter`);
  return chapters;
}
