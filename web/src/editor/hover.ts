// Shows the type of the term under the pointer.

import { syntaxTree } from "@codemirror/language";
import type { Extension, Text } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import type { Hovered } from "../checker/hover";
import { element, prose } from "./elements";

/** What there is to say of the term that holds the character at an offset, within `word`. */
export type TypeAt = (text: Text, offset: number, word: string) => Promise<Hovered | undefined>;

function card({ term, type, inferred, description }: Hovered): HTMLElement {
  const card = element(
    "div",
    "hovered",
    element("p", "", prose(term), " has type ", element("code", "", type)),
  );
  if (inferred) card.append(element("p", "", "From its uses: ", element("code", "", inferred)));
  if (description) card.append(element("p", "aside", prose(description)));
  return card;
}

export function typeHover(typeAt: TypeAt): Extension {
  return hoverTooltip(
    async ({ state }, position, side) => {
      const offset = side < 0 ? position - 1 : position;
      if (offset < 0 || !state.sliceDoc(offset, offset + 1).trim()) return null;
      if (syntaxTree(state).resolveInner(offset, 1).name === "comment") return null;
      const word = state.wordAt(offset);
      const { from, to } = word && offset < word.to ? word : { from: offset, to: offset + 1 };
      const hovered = await typeAt(state.doc, offset, state.sliceDoc(from, to));
      return !hovered ? null : { pos: from, end: to, above: true, create: () => ({ dom: card(hovered) }) };
    },
    { hideOnChange: true },
  );
}
