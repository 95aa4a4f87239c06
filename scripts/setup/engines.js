// Finds or installs the Firefox and the WebKit in which the main path is tested.

import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { onPath } from "./browser.js";
import { installPackages, isDebian } from "./debian.js";
import { TaskError } from "./shell.js";

export function systemFirefox() {
  return onPath("firefox-esr") ?? onPath("firefox");
}

/** The browser that comes with WebKitGTK's driver. Its folder is named for the processor and the version. */
export function miniBrowser() {
  const inside = (folder) =>
    existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
  return ["/usr/libexec", ...inside("/usr/lib").filter((folder) => folder.includes("-linux-"))]
    .flatMap(inside)
    .filter((folder) => folder.includes("webkit2gtk-"))
    .map((folder) => join(folder, "MiniBrowser"))
    .find(existsSync);
}

export function installEngines() {
  const found = {
    "firefox-esr": systemFirefox(),
    "webkit2gtk-driver": onPath("WebKitWebDriver") && miniBrowser(),
    xvfb: onPath("Xvfb"),
  };
  const missing = Object.keys(found).filter((name) => !found[name]);
  if (missing.length === 0) return;
  if (!isDebian())
    throw new TaskError(`These tests need Linux, with what Debian calls ${missing.join(", ")}.`);
  installPackages(missing);
}
