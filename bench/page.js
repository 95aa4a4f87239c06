// The built page: what it downloads, and how soon it answers a key.

import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { serve } from "../library/server.js";
import { withPage } from "../scripts/setup/browser.js";
import { root } from "../scripts/setup/shell.js";
import { atMost, figure } from "./measure.js";
import { mixed } from "./programs.js";

const dist = join(root, "dist");
const KEYS = 60;
const FRAME_MS = 1000 / 60;

export function* download() {
  const paths = readdirSync(dist, { recursive: true }).map((name) => join(dist, name));
  const kilobytes = (paths) =>
    paths.reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0) / 1000;
  const files = paths.filter((path) => statSync(path).isFile());
  const figures = `${figure(kilobytes(files.filter((path) => path.endsWith(".wasm"))))} KB is WebAssembly`;
  yield { measure: "The whole site, gzipped", figures, ...atMost(350, kilobytes(files), " KB") };
}

/** Runs in the page. Times each key from its event to the end of the frame that draws its answer. */
function watch() {
  const inspector = document.getElementById("inspector");
  const seen = { delays: [], longTasks: 0 };
  let pressed;
  addEventListener("keydown", (event) => (pressed = event.timeStamp), true);
  new MutationObserver(() => {
    if (pressed === undefined || inspector.ariaBusy === "true") return;
    const start = pressed;
    pressed = undefined;
    requestAnimationFrame(() => setTimeout(() => seen.delays.push(performance.now() - start)));
  }).observe(inspector, { attributeFilter: ["aria-busy"] });
  new PerformanceObserver((list) => (seen.longTasks += list.getEntries().length)).observe({
    type: "longtask",
  });
  return seen;
}

/** Types and deletes the last digit of the last name, whose slice is the largest. */
async function type(page, url, text) {
  await page.goto(`${url}?embed`);
  await page.getByRole("textbox").focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
  await page
    .locator(".slice", { hasText: text.split("\n").at(-1) })
    .first()
    .waitFor();
  const seen = await page.evaluateHandle(watch);
  const profiler = await page.context().newCDPSession(page);
  await profiler.send("Performance.enable", { timeDomain: "threadTicks" });
  for (let key = 0; key < KEYS; key++) {
    await page.keyboard.press(key % 2 === 0 ? "Backspace" : text.at(-1));
    await page.waitForFunction(([seen, key]) => seen.delays.length > key, [seen, key], { polling: 50 });
  }
  const { metrics } = await profiler.send("Performance.getMetrics");
  const busy = (metrics.find(({ name }) => name === "TaskDuration").value * 1000) / KEYS;
  return { ...(await seen.jsonValue()), busy };
}

export async function* keys() {
  const site = await serve(dist, 0);
  const typeInto = (lines) => withPage((page) => type(page, site.url, mixed(lines)));
  const percentile = ({ delays }, share) =>
    delays.toSorted((a, b) => a - b)[Math.floor(delays.length * share)];
  const spread = (seen) =>
    `median ${figure(percentile(seen, 0.5))} ms, 95th percentile ${figure(percentile(seen, 0.95))} ms; ` +
    `main thread ${figure(seen.busy)} ms of CPU a key`;
  try {
    const small = await typeInto(1_000);
    const measure = "Key press to painted highlight, 1,000 lines";
    yield { measure, figures: spread(small), ...atMost(FRAME_MS, percentile(small, 0.5), " ms") };
    const large = await typeInto(10_000);
    yield {
      measure: `Long tasks in ${KEYS} keys, 10,000 lines`,
      figures: spread(large),
      ...atMost(0, large.longTasks, ""),
    };
  } finally {
    site.close();
  }
}
