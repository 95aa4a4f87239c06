// The machine's own Firefox, over WebDriver BiDi.

import { launch } from "puppeteer-core";
import { systemFirefox } from "../../../scripts/setup/engines.js";
import { type Browser, START_MS, WINDOW } from "./browser";

export async function firefox(): Promise<Browser> {
  const browser = await launch({
    browser: "firefox",
    executablePath: systemFirefox(),
    defaultViewport: WINDOW,
    timeout: START_MS,
  });
  const page = await browser.newPage();
  return {
    visit: async (url) => void (await page.goto(url, { timeout: START_MS })),
    evaluate: (script, ...args) => page.evaluate(script, ...args),
    click: (x, y) => page.mouse.click(x, y),
    type: (text) => page.keyboard.type(text),
    async pressWithControl(letter) {
      await page.keyboard.down("Control");
      await page.keyboard.press(letter);
      await page.keyboard.up("Control");
    },
    close: () => browser.close(),
  };
}
