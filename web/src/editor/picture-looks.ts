// Reads a picture's colours off the editor, so that they are those of the theme and the view of the moment.

import type { EditorView } from "@codemirror/view";
import { element } from "./elements";

export interface Look {
  ink: string;
  fill: string;
  line: string;
  bold: boolean;
  italic: boolean;
  /** The corners of a tint's shape, in hundredths, as x, y, x, y. */
  shape: number[];
}

/** Gives any colour as `#rrggbb`, or as `none`: programs other than browsers know few notations. */
function plainColours(): (colour: string) => string {
  const canvas = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  return (colour) => {
    if (!canvas) return colour;
    canvas.clearRect(0, 0, 1, 1);
    canvas.fillStyle = colour;
    canvas.fillRect(0, 0, 1, 1);
    const [red = 0, green = 0, blue = 0, alpha] = canvas.getImageData(0, 0, 1, 1).data;
    return alpha ? `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, "0")}` : "none";
  };
}

/** Finds out how the style sheets draw text with these classes. */
export function looksIn(view: EditorView): (light: string, syntax?: string) => Look {
  const plain = plainColours();
  const known = new Map<string, Look>();
  function find(light: string, syntax: string): Look {
    const [inner, probe] = [element("span", syntax), element("div", "cm-content")];
    const outer = probe.appendChild(element("span", light, inner));
    view.dom.append(probe);
    const [box, text] = [getComputedStyle(outer), getComputedStyle(inner)];
    const look = {
      ink: plain(text.color),
      // Where both types light a token, its background is a gradient, and one of the two will do.
      fill: plain(/(?:rgba?|color|oklab)\([^)]*\)/.exec(box.backgroundImage)?.[0] ?? box.backgroundColor),
      line: box.borderBottomStyle === "none" ? "none" : plain(box.borderBottomColor),
      bold: Number(text.fontWeight) > 500,
      italic: text.fontStyle === "italic",
      shape: (getComputedStyle(outer, "::after").clipPath.match(/[\d.]+/g) ?? []).map(Number),
    };
    probe.remove();
    return look;
  }
  return (light, syntax = "") => {
    const key = `${light}/${syntax}`;
    const look = known.get(key) ?? find(light, syntax);
    known.set(key, look);
    return look;
  };
}
