// Finds or installs the Chromium that the browser tests drive.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { installPackages, mayInstall } from "./debian.js";
import { run, say, TaskError } from "./shell.js";

/** Where a program is, if it is installed. */
export function onPath(name) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** The machine's own Chromium, if it has one. Otherwise Playwright uses the one it downloads. */
export function systemChromium() {
  return process.env.WHYTYPE_CHROMIUM ?? onPath("chromium");
}

export async function installBrowser() {
  const { chromium } = await import("@playwright/test");
  if (systemChromium() || existsSync(chromium.executablePath())) return;
  if (mayInstall()) return installPackages(["chromium"]);
  say("downloading Chromium for the browser tests (once)");
  try {
    run("playwright", ["install", "chromium"]);
  } catch (error) {
    throw new TaskError(`${error.message}. Install Chromium, or set WHYTYPE_CHROMIUM to its path.`);
  }
}

/** Runs `use` on a page of a fresh Chromium. */
export async function withPage(use) {
  const { chromium } = await import("@playwright/test");
  const browser = await chromium.launch({ executablePath: systemChromium() });
  try {
    return await use(await browser.newPage({ serviceWorkers: "block" }));
  } finally {
    await browser.close();
  }
}
