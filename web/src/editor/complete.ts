// Completion of the names in scope, each with its type.

import { acceptCompletion, autocompletion, type CompletionContext } from "@codemirror/autocomplete";
import type { Text } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import type { Completion } from "../generated/api";
import { CONSTANTS, KEYWORDS } from "./language";

export type NamesInScope = (text: Text, offset: number) => Promise<Completion[]>;

const BEFORE_NEW_NAME = /\b(?:let|fun|fix|type|typfun|forall|rec)\s+[\w']*$/;

async function complete(context: CompletionContext, namesInScope: NamesInScope) {
  const word = context.matchBefore(/[A-Za-z_][\w']*/) ?? { from: context.pos, text: "" };
  if (context.tokenBefore(["comment", "string"])) return null;
  // Unasked, stay out of the way of a word that is finished or new, so that Enter still ends the line.
  const unwelcome =
    word.text.length < 2 ||
    KEYWORDS.has(word.text) ||
    CONSTANTS.has(word.text) ||
    context.matchBefore(BEFORE_NEW_NAME);
  if (unwelcome && !context.explicit) return null;

  const names = await namesInScope(context.state.doc, context.pos);
  if (!context.explicit && names.some(({ name }) => name === word.text)) return null;
  return { from: word.from, options: names.map(({ name, type }) => ({ label: name, detail: type })) };
}

export function completion(namesInScope: NamesInScope) {
  return [
    autocompletion({
      override: [(context) => complete(context, namesInScope)],
      icons: false,
      filterStrict: true,
    }),
    keymap.of([{ key: "Tab", run: acceptCompletion }]),
  ];
}
