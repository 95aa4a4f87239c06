// The built page: what it downloads, and how soon it answers a key.

import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { serve } from "../library/server.js";
import { withPage } from "../scripts/setup/browser.js";
import { root } from "../scripts/setup/shell.js";
import { atMost, figure } from "./measure.js";
import { mixed } from "./programs.js";

const dist = join(root, "dist");
const KEYS = 60;
const SHORTEST_PAUSE_MS = 80;
const LONGEST_PAUSE_MS = 320;
const VIEWS = ["Highlight", "Dim", "Fold"];
const FRAME_MS = 1000 / 60;

export function* download() {
  const paths = readdirSync(dist, { recursive: true }).map((name) => join(dist, name));
  const kilobytes = (paths) =>
    paths.reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0) / 1000;
  const files = paths.filter((path) => statSync(path).isFile());
  const figures = `${figure(kilobytes(files.filter((path) => path.endsWith(".wasm"))))} KB is WebAssembly`;
  yield { measure: "The whole site, gzipped", figures, ...atMost(800, kilobytes(files), " KB") };
}

/** Runs in the page. Times each key from its event to the end of the frame that draws its highlights. */
function watch() {
  const seen = { delays: [], longTasks: 0 };
  let pressed;
  addEventListener("keydown", (event) => (pressed = event.timeStamp), true);
  // Each key changes the name under the cursor, and the heading that shows it is set with the highlights.
  const heading = document.getElementById("focus");
  let shown = heading.textContent;
  new MutationObserver(() => {
    if (heading.textContent === shown) return;
    shown = heading.textContent;
    const start = pressed;
    // A task that is posted during a frame runs once that frame is painted.
    const record = () => seen.delays.push(performance.now() - start);
    requestAnimationFrame(() => scheduler.postTask(record, { priority: "user-blocking" }));
  }).observe(heading, { childList: true, subtree: true, characterData: true });
  new PerformanceObserver((list) => (seen.longTasks += list.getEntries().length)).observe({
    type: "longtask",
  });
  return seen;
}

async function open(page, url, text, view) {
  await page.goto(url);
  await page.getByRole("button", { name: view, exact: true }).click();
  await page.getByRole("textbox").focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
  await page.locator("#focus", { hasText: text.split("\n").at(-1) }).waitFor();
  await page.locator('#result[aria-busy="false"]').waitFor();
}

/** Deletes and retypes the last digit of the last name, whose slice is the largest. */
async function type(page, text) {
  const seen = await page.evaluateHandle(watch);
  const profiler = await page.context().newCDPSession(page);
  await profiler.send("Performance.enable", { timeDomain: "threadTicks" });
  for (let key = 0; key < KEYS; key++) {
    await page.keyboard.press(key % 2 === 0 ? "Backspace" : text.at(-1));
    // The pauses vary, so that keys fall at every point of a frame, and of the work that waits for a pause.
    await setTimeout(SHORTEST_PAUSE_MS + ((key * 67) % (LONGEST_PAUSE_MS - SHORTEST_PAUSE_MS)));
    while ((await seen.evaluate(({ delays }) => delays.length)) <= key) await setTimeout(SHORTEST_PAUSE_MS);
  }
  const { metrics } = await profiler.send("Performance.getMetrics");
  const busy = (metrics.find(({ name }) => name === "TaskDuration").value * 1000) / KEYS;
  return { ...(await seen.jsonValue()), busy };
}

export async function* keys() {
  const site = await serve(dist, 0);
  const typeInto = (text, view) =>
    withPage((page) => open(page, site.url, text, view).then(() => type(page, text)));
  const percentile = ({ delays }, share) =>
    delays.toSorted((a, b) => a - b)[Math.floor(delays.length * share)];
  const spread = (seen) =>
    `median ${figure(percentile(seen, 0.5))} ms, 95th percentile ${figure(percentile(seen, 0.95))} ms; ` +
    `main thread ${figure(seen.busy)} ms of CPU a key`;
  try {
    for (const view of VIEWS) {
      const seen = await typeInto(mixed(1_000), view);
      const measure = `Key press to painted highlight, 1,000 lines: ${view}`;
      yield { measure, figures: spread(seen), ...atMost(FRAME_MS, percentile(seen, 0.5), " ms") };
    }
    for (const view of VIEWS) {
      const seen = await typeInto(mixed(10_000), view);
      const measure = `Long tasks in ${KEYS} keys, 10,000 lines: ${view}`;
      yield { measure, figures: spread(seen), ...atMost(0, seen.longTasks, "") };
    }
  } finally {
    site.close();
  }
}
