// Builds the page's elements. Strings always become text nodes, so a user's text is never markup.

export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

const present = (child: Child): child is Node | string => Boolean(child);

export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    if (typeof value !== "boolean" || name.startsWith("aria-")) element.setAttribute(name, String(value));
    else element.toggleAttribute(name, value);
  }
  element.append(...children.filter(present));
  return element;
}

export function button(attributes: Attributes, onClick: (event: MouseEvent) => void, ...children: Child[]) {
  const element = el("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", onClick);
  return element;
}

/** An element of index.html. */
export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}`);
  return element;
}

export function onClick(id: string, listener: () => void) {
  byId(id).addEventListener("click", listener);
}

/** A message in which text between backticks is code. */
export function prose(message: string): (Node | string)[] {
  return message.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? el("code", {}, piece) : piece));
}

/** Writing the same text again would have it laid out again, and read out again in a live region. */
export function setText(element: Element, text: string) {
  if (element.textContent !== text) element.textContent = text;
}

/** Replaces the children. Keyboard focus moves to the new control with the same `data-key`. */
export function fill(parent: Element, ...children: Child[]) {
  const active = document.activeElement;
  const key = active instanceof HTMLElement && parent.contains(active) ? active.dataset.key : undefined;
  parent.replaceChildren(...children.filter(present));
  if (key === undefined) return;
  const heir = parent.querySelector<HTMLElement>(`[data-key="${CSS.escape(key)}"]`);
  // Without an heir, stay nearby so that Tab does not start again from the top of the page.
  (heir ?? parent.closest<HTMLElement>("[tabindex]"))?.focus({ preventScroll: true });
}

let restoringFocus = false;
document.addEventListener("keydown", (event) => {
  restoringFocus = !/^(Tab|Arrow)/.test(event.key);
});

/**
 * Calls `show` while the mouse or the keyboard rests on the element. A control that is merely redrawn
 * under them does not count, or its preview would hide the outcome of the last click or Escape.
 */
export function onRest(element: HTMLElement, show: () => void, hide: () => void) {
  element.addEventListener("pointermove", (event) => event.pointerType !== "touch" && show());
  element.addEventListener("focus", () => !restoringFocus && element.matches(":focus-visible") && show());
  element.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && hide());
  element.addEventListener("blur", hide);
}
