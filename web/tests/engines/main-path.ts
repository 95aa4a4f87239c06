// What every student does, in the engines that the other tests leave out: type, narrow, share, reopen, run.

import { expect, test } from "@playwright/test";
import { withHost } from "../host";
import type { Browser } from "./browser";
import { firefox } from "./firefox";
import { webkit } from "./webkit";

const PROGRAM = 'let p = (6 * 7, "Ada") in\np';
const CODE = ".cm-content[role=textbox]";
const HAS_TYPE = '[aria-label="Has type"]';
const RESULT = '[aria-label="Result"]';

function expectTexts(browser: Browser, selector: string) {
  const texts = (selector: string) =>
    [...document.querySelectorAll(selector)].map((found) => found.textContent);
  return expect.poll(() => browser.evaluate(texts, selector));
}

/** Clicks the element with this text, once it is uncovered and has stopped moving. */
async function click(browser: Browser, selector: string, text = "") {
  const middle = (selector: string, text: string) => {
    const found = [...document.querySelectorAll(selector)].find((each) => !text || each.textContent === text);
    if (!found) return null;
    const { x, y, width, height } = found.getClientRects()[0] ?? new DOMRect();
    const point = [Math.round(x + width / 2), Math.round(y + height / 2)] as const;
    return found.contains(document.elementFromPoint(...point)) ? point : null;
  };
  let last: Awaited<ReturnType<typeof middle>> = null;
  const isStill = async () => {
    const before = last;
    last = await browser.evaluate(middle, selector, text);
    return last !== null && String(last) === String(before);
  };
  await expect.poll(isStill, `${selector} ${text} can be clicked`).toBe(true);
  await browser.click(...last);
}

async function selectProgram(browser: Browser) {
  await click(browser, `${CODE} .cm-line`);
  await browser.pressWithControl("a");
}

async function followMainPath(browser: Browser, url: string) {
  await test.step("type", async () => {
    await browser.visit(url);
    await expectTexts(browser, ".slice").not.toEqual([]);
    await selectProgram(browser);
    await browser.type(PROGRAM);
    await expectTexts(browser, ".cm-line").toEqual(PROGRAM.split("\n"));
    await expectTexts(browser, HAS_TYPE).toEqual(["(Int, String)"]);
    await expectTexts(browser, RESULT).toEqual([expect.stringContaining('(42, "Ada")')]);
  });

  await test.step("narrow", async () => {
    await click(browser, `${HAS_TYPE} button`, "String");
    await expectTexts(browser, ".slice.source").not.toContain("*");
    await expectTexts(browser, ".slice.source").toContain('"Ada"');
  });

  const link = await test.step("share", async () => {
    await click(browser, "button", "Share");
    await expectTexts(browser, "[role=status]").toContainEqual(expect.stringContaining("Link copied"));
    const address = await browser.evaluate(() => location.href);
    // Pasting is the one way to read the clipboard that needs no permission.
    await selectProgram(browser);
    await browser.pressWithControl("v");
    await expectTexts(browser, ".cm-line").toEqual([address]);
    return address;
  });

  await test.step("reopen and run", async () => {
    await browser.visit("about:blank");
    await browser.visit(link);
    await expectTexts(browser, ".slice.source").toContain('"Ada"');
    await expectTexts(browser, ".slice.source").not.toContain("*");
    await expectTexts(browser, ".cm-line").toEqual(PROGRAM.split("\n"));
    await expectTexts(browser, RESULT).toEqual([expect.stringContaining('(42, "Ada")')]);
  });
}

for (const [name, start] of Object.entries({ Firefox: firefox, WebKit: webkit })) {
  test(`the main path works in ${name}`, () =>
    withHost(async ({ url }) => {
      const browser = await start();
      try {
        await followMainPath(browser, url);
      } finally {
        await browser.close();
      }
    }));
}
