// Completion of the names in scope, each with its type and, for the library's, what it does.

import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import type { Extension, Text } from "@codemirror/state";
import { MAX_OFFERED } from "../checker/completions";
import type { Completion } from "../generated/api";
import { prose } from "./elements";
import { isReserved, NAME } from "./language";

/** The names in scope at an offset that start with `prefix`, the best first. */
export type NamesInScope = (text: Text, offset: number, prefix: string) => Promise<Completion[]>;

const WHOLE_NAME = new RegExp(`^${NAME.source}$`, "u");
const NAME_AT_END = new RegExp(`${NAME.source}$`, "u");
const BEFORE_NEW_NAME = /\b(?:let|fun|fix|type|typfun|forall|rec)\s+$/;
const QUOTED = new Set(["comment", "string", "labelName"]);
const LOOKBEHIND = 250;

async function offer(
  context: CompletionContext,
  namesInScope: NamesInScope,
): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  if (QUOTED.has(syntaxTree(state).resolveInner(pos, -1).name)) return null;
  const before = state.sliceDoc(Math.max(state.doc.lineAt(pos).from, pos - LOOKBEHIND), pos);
  const prefix = NAME_AT_END.exec(before)?.[0] ?? "";
  const isNew = BEFORE_NEW_NAME.test(before.slice(0, before.length - prefix.length));
  if (!explicit && (prefix.length < 2 || isNew)) return null;

  const names = await namesInScope(state.doc, pos, prefix);
  // Unasked, stay out of the way of a word that is finished, so that Enter still ends the line.
  const isFinished = (word: string) =>
    !explicit && (isReserved(word) || names.some(({ name }) => name === word));
  if (isFinished(prefix)) return null;
  return {
    from: pos - prefix.length,
    options: names.map(({ name, type, description }) => ({
      label: name,
      detail: type,
      info: description ? () => prose(description) : undefined,
    })),
    // The list then narrows with each key and needs no new answer, so Enter can follow at once.
    validFor: (word) =>
      names.length < MAX_OFFERED && word.startsWith(prefix) && WHOLE_NAME.test(word) && !isFinished(word),
  };
}

export function completion(namesInScope: NamesInScope): Extension {
  return autocompletion({
    override: [(context) => offer(context, namesInScope)],
    filterStrict: true,
    icons: false,
  });
}
