// Draws a sign for each character that would otherwise not be seen, or would reorder the text around it.
// CodeMirror's own extension for this is several times the size.

import { RangeSetBuilder } from "@codemirror/state";
import { Decoration, type EditorView, WidgetType } from "@codemirror/view";
import { el } from "../dom";
import { drawnMarks } from "./drawn-marks";

const INVISIBLE =
  /(?![\t\n])[\p{Cc}\u00ad\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff\ufff9-\ufffc]/gu;
/** Those that come along with pasted text. The rest go by their numbers. */
const NAMES: Record<string, string> = {
  "\u00ad": "soft hyphen",
  "\u200b": "zero width space",
  "\u200e": "left-to-right mark",
  "\u200f": "right-to-left mark",
  "\u2028": "line separator",
  "\u2029": "paragraph separator",
  "\ufeff": "zero width no-break space",
};
/** Unicode has a picture for each character below the space, starting here. */
const PICTURES = 0x2400;

class Sign extends WidgetType {
  readonly character: string;

  constructor(character: string) {
    super();
    this.character = character;
  }

  override eq({ character }: Sign) {
    return this.character === character;
  }

  toDOM() {
    const code = this.character.charCodeAt(0);
    const name = NAMES[this.character] ?? `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    const title = `Invisible character: ${name}`;
    const sign = code < 32 ? String.fromCharCode(PICTURES + code) : "•";
    return el("span", { class: "invisible", role: "img", title }, sign);
  }

  override ignoreEvent() {
    return false;
  }
}

function signs({ visibleRanges, state }: EditorView) {
  const found = new RangeSetBuilder<Decoration>();
  for (const { from, to } of visibleRanges) {
    for (const { 0: character, index } of state.sliceDoc(from, to).matchAll(INVISIBLE)) {
      const widget = new Sign(character);
      found.add(from + index, from + index + 1, Decoration.replace({ widget }));
    }
  }
  return found.finish();
}

export const invisibles = drawnMarks(signs);
