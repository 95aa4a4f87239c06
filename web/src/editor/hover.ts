// Shows the type of the term under the pointer.

import { syntaxTree } from "@codemirror/language";
import type { Extension, Text } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import type { Hovered } from "../checker/hover";
import { element, prose } from "./elements";

/** What there is to say of the term that holds the character at an offset. */
export type TypeAt = (text: Text, offset: number) => Promise<Hovered | undefined>;

function card({ term, type }: Hovered): HTMLElement {
  return element(
    "div",
    "hovered",
    element("p", "", prose(term), " has type ", element("code", "type", type)),
  );
}

export function typeHover(typeAt: TypeAt): Extension {
  return hoverTooltip(
    async ({ state }, position, side) => {
      const offset = side < 0 ? position - 1 : position;
      if (offset < 0 || !state.sliceDoc(offset, offset + 1).trim()) return null;
      if (syntaxTree(state).resolveInner(offset, 1).name === "comment") return null;
      const hovered = await typeAt(state.doc, offset);
      if (!hovered) return null;
      const { from, to } = state.wordAt(position) ?? { from: offset, to: offset + 1 };
      return { pos: from, end: to, above: true, create: () => ({ dom: card(hovered) }) };
    },
    { hideOnChange: true },
  );
}
