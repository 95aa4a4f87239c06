// Builds what the editor draws besides text. Strings always become text nodes, so a user's text is never markup.

import { WidgetType } from "@codemirror/view";
import { splitAtCode } from "../words";

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function svgElement(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** A message in which text between backticks is code. */
export function prose(message: string): HTMLElement {
  const pieces = splitAtCode(message);
  return element("span", "", ...pieces.map((piece, at) => (at % 2 ? element("code", "", piece) : piece)));
}

/** Text that is drawn in the code, but is no part of the program. */
export class Inlay extends WidgetType {
  readonly className: string;
  readonly text: string;
  readonly title: string;

  constructor(className: string, text: string, title: string) {
    super();
    this.className = className;
    this.text = text;
    this.title = title;
  }

  override eq({ className, text }: Inlay) {
    return this.className === className && this.text === text;
  }

  override get lineBreaks() {
    return this.text.split("\n").length - 1;
  }

  toDOM() {
    return Object.assign(element("span", this.className, this.text), { title: this.title });
  }

  override ignoreEvent() {
    return false;
  }
}
