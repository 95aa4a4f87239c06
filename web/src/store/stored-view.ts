// Reads a view from a link or a draft. Either may be damaged or made by hand, so nothing is trusted:
// a field that makes no sense is left out, and the program still opens.

import type { Span } from "../generated/api";
import { type Ask, type Choice, MODES, PANES, START, type StepChoice, TREES, type View } from "../view";

type Fields = Record<string, unknown>;

export function fieldsOf(value: unknown): Fields {
  return typeof value === "object" && value !== null ? (value as Fields) : {};
}

export function stringOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

function isCount(value: unknown): value is number {
  return typeof value === "number" && Number.isInteger(value) && value >= 0 && value < 2 ** 32;
}

function flagOf(value: unknown): true | undefined {
  return value === true || undefined;
}

function isString(value: unknown): value is string {
  return typeof value === "string";
}

export function isPath(value: unknown): value is string {
  return typeof value === "string" && /^[\d.]*$/.test(value);
}

export function listOf<T>(value: unknown, isItem: (item: unknown) => item is T): T[] | undefined {
  return Array.isArray(value) && value.every(isItem) ? value : undefined;
}

export function spanOf(value: unknown, length: number): Span | undefined {
  const [start, end] = listOf(value, isCount) ?? [];
  return start !== undefined && end !== undefined && start <= end && end <= length ? [start, end] : undefined;
}

function choiceOf(value: unknown): Choice {
  const { parts, alternative } = fieldsOf(value);
  return { parts: listOf(parts, isPath), alternative: isCount(alternative) ? alternative : undefined };
}

function askOf(value: unknown): Ask | undefined {
  const { pane: name, text, within } = fieldsOf(value);
  const pane = PANES.find((id) => id === name);
  if (!pane) return undefined;
  return {
    pane,
    ...choiceOf(value),
    text: stringOf(text),
    within: Array.isArray(within) ? within.map(choiceOf) : undefined,
  };
}

/** A list for each of some names. */
function listsOf<Name extends string>(
  value: unknown,
  names: readonly Name[],
  isItem: (item: unknown) => item is string,
) {
  if (value === undefined) return undefined;
  const lists = names.map((name) => [name, listOf(fieldsOf(value)[name], isItem)]);
  return Object.fromEntries(lists) as Partial<Record<Name, string[]>>;
}

function stepOf(value: unknown): StepChoice | undefined {
  const { tree: name, id, parts } = fieldsOf(value);
  const tree = TREES.find((tree) => tree === name);
  return tree && isString(id) ? { tree, id, parts: listOf(parts, isPath) } : undefined;
}

export function viewOf(value: unknown, text: string): View {
  const fields = fieldsOf(value);
  return {
    selection: spanOf(fields.selection, text.length) ?? START.selection,
    mode: MODES.find((mode) => mode === fields.mode) ?? START.mode,
    all: fields.all === true,
    pin: spanOf(fields.pin, text.length),
    ask: askOf(fields.ask),
    unfolded: listsOf(fields.unfolded, PANES, isPath),
    hidden: listOf(fields.hidden, isCount)?.filter((position) => position <= text.length),
    cast: stringOf(fields.cast),
    step: stepOf(fields.step),
    expanded: listsOf(fields.expanded, TREES, isString),
    rules: flagOf(fields.rules),
    problem: isCount(fields.problem) ? fields.problem : undefined,
    annotated: flagOf(fields.annotated),
    noArrows: flagOf(fields.noArrows),
  };
}

/** The editor counts each line end as one unit, and the view's positions must agree with it. */
export function textOf(value: unknown): string | undefined {
  return stringOf(value)?.replace(/\r\n?/g, "\n");
}
