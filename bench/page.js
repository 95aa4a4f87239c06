// The built page: what it downloads, and how soon it answers a key.

import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { build } from "vite";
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
/** The highlight may take this many times as long as a bare editor's paint, or one frame more. */
const MOST_TIMES_BARE = 1.5;
const FRAME_MS = 1000 / 60;

export function* download() {
  const paths = readdirSync(dist, { recursive: true }).map((name) => join(dist, name));
  const kilobytes = (paths) =>
    paths.reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0) / 1000;
  const files = paths.filter((path) => statSync(path).isFile());
  const figures = `${figure(kilobytes(files.filter((path) => path.endsWith(".wasm"))))} KB is WebAssembly`;
  yield { measure: "The whole site, gzipped", figures, ...atMost(800, kilobytes(files), " KB") };
}

/** Runs in the page. Times each key from its event to the end of the frame that draws its effect. */
function watch(untilLit) {
  const seen = { delays: [], longTasks: 0 };
  const code = document.querySelector(".cm-content");
  // Each key changes the name under the cursor, and so the slice. That name's own mark just follows the text.
  const lit = () => [...code.querySelectorAll(".slice")].slice(-20, -1).map((token) => token.textContent);
  const look = () => String(untilLit ? lit() : code.lastElementChild.textContent);
  let pressed;
  addEventListener("keydown", (event) => (pressed = { time: event.timeStamp, before: look() }), true);
  new MutationObserver(() => {
    if (!pressed || look() === pressed.before) return;
    const { time } = pressed;
    pressed = undefined;
    // A task that is posted during a frame runs once that frame is painted.
    const record = () => seen.delays.push(performance.now() - time);
    requestAnimationFrame(() => scheduler.postTask(record, { priority: "user-blocking" }));
  }).observe(code, { childList: true, subtree: true, characterData: true });
  new PerformanceObserver((list) => (seen.longTasks += list.getEntries().length)).observe({
    type: "longtask",
  });
  return seen;
}

async function paste(page, text) {
  await page.getByRole("textbox").focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
  await page
    .locator(".cm-line", { hasText: lastLine(text) })
    .last()
    .waitFor();
}

const lastLine = (text) => text.slice(text.lastIndexOf("\n") + 1);

/** Deletes and retypes the last digit of the last name, whose slice is the largest. */
async function type(page, text, { untilLit }) {
  const seen = await page.evaluateHandle(watch, untilLit);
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
  const { delays, longTasks } = await seen.jsonValue();
  const percentile = (share) => delays.toSorted((a, b) => a - b)[Math.floor(KEYS * share)];
  const figures =
    `median ${figure(percentile(0.5))} ms, 95th percentile ${figure(percentile(0.95))} ms; ` +
    `main thread ${figure(busy)} ms of CPU a key`;
  return { median: percentile(0.5), longTasks, figures };
}

async function visit(folder, use) {
  const site = await serve(folder, 0);
  return withPage((page) => page.goto(site.url).then(() => use(page))).finally(site.close);
}

function inPlayground(text, view) {
  return visit(dist, async (page) => {
    await page.getByRole("button", { name: view, exact: true }).click();
    await paste(page, text);
    await page
      .locator(".slice", { hasText: lastLine(text) })
      .last()
      .waitFor();
    await page.locator('[aria-label="Result"][aria-busy="false"]').waitFor();
    return type(page, text, { untilLit: true });
  });
}

async function inBareEditor(text) {
  const outDir = mkdtempSync(join(tmpdir(), "whytype-bare-"));
  try {
    await build({
      root: join(root, "bench", "bare"),
      configFile: false,
      logLevel: "error",
      build: { outDir },
    });
    return await visit(outDir, (page) => paste(page, text).then(() => type(page, text, { untilLit: false })));
  } finally {
    rmSync(outDir, { recursive: true });
  }
}

export async function* keys() {
  const bare = await inBareEditor(mixed(1_000));
  const measure = "Key press to paint in a bare CodeMirror, 1,000 lines";
  yield { measure, figures: bare.figures, result: `${figure(bare.median)} ms`, target: "none", met: true };
  const limit = Math.max(MOST_TIMES_BARE * bare.median, bare.median + FRAME_MS);
  for (const view of VIEWS) {
    const { median, figures } = await inPlayground(mixed(1_000), view);
    const measure = `Key press to painted highlight, 1,000 lines: ${view}`;
    yield { measure, figures, ...atMost(limit, median, " ms") };
  }
  for (const view of VIEWS) {
    const { longTasks, figures } = await inPlayground(mixed(10_000), view);
    const measure = `Long tasks in ${KEYS} keys, 10,000 lines: ${view}`;
    yield { measure, figures, ...atMost(0, longTasks, "") };
  }
}
