// Finds code on the screen by its text, however the editor has cut it into elements.

import type { Page } from "@playwright/test";

/** The box of the first `text` on the `line`th line that is drawn, counting from 1. */
export function boxOf(page: Page, line: number, text: string) {
  return page
    .locator(".cm-line")
    .nth(line - 1)
    .evaluate((line, text) => {
      const start = line.textContent.indexOf(text);
      const range = new Range();
      const nodes = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
      for (let at = 0; nodes.nextNode(); at += nodes.currentNode.length) {
        const [from, to] = [start - at, start + text.length - at];
        if (from >= 0 && from < nodes.currentNode.length) range.setStart(nodes.currentNode, from);
        if (to > 0 && to <= nodes.currentNode.length) range.setEnd(nodes.currentNode, to);
      }
      return range.getBoundingClientRect().toJSON();
    }, text);
}

export async function pointAt(page: Page, line: number, text: string) {
  const { x, y, width, height } = await boxOf(page, line, text);
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 2 });
}
