// Drives the page as a user does, by roles and names. Every test also fails on an uncaught error, a
// breach of the content security policy or a request to another host.

import { readFile } from "node:fs/promises";
import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { writeLink } from "../src/store/link";
import { START, type View } from "../src/view";
import { type Host, withHost } from "./host";

export { expect };

export async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
}

/** A link to a program whose focus is between ⟦ and ⟧. */
export function linkTo(marked: string, view: Partial<View> = {}) {
  const start = Math.max(0, marked.indexOf("⟦"));
  const end = Math.max(0, marked.indexOf("⟧") - 1);
  return writeLink({
    text: marked.replace(/[⟦⟧]/g, ""),
    view: { ...START, selection: [start, end], ...view },
  });
}

export class Driver {
  readonly page: Page;
  readonly editor;
  readonly has;
  readonly expected;
  readonly inspector;
  readonly focus;
  readonly alert;

  constructor(page: Page) {
    this.page = page;
    this.editor = page.getByRole("textbox", { name: "Program" });
    this.has = page.getByRole("group", { name: "Has type" });
    this.expected = page.getByRole("group", { name: "Expected type" });
    this.inspector = page.getByRole("region", { name: "Inspector" });
    this.focus = this.editor.locator(".focus");
    this.alert = page.getByRole("alert");
  }

  /** Loads the page afresh, and waits for its first answer. */
  async visit(address = "") {
    await this.page.goto("about:blank");
    await this.page.goto(`./${address}`);
    await this.settled();
  }

  async open(marked: string, view: Partial<View> = {}) {
    await this.visit(await linkTo(marked, view));
  }

  async reload() {
    await this.page.reload();
    await this.settled();
  }

  settled() {
    const side = this.inspector.or(this.page.getByRole("region", { name: "Exercise" }));
    return expect(side).toHaveAttribute("aria-busy", "false");
  }

  button(name: string) {
    return this.page.getByRole("button", { name, exact: true });
  }

  part(name: string, type = this.has) {
    return type.getByRole("button", { name, exact: true });
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async tabTo(target: Locator) {
    for (let presses = 0; presses < 60; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await this.press("Tab");
    }
    throw new Error(`Tab never reaches ${target}`);
  }

  /** Replaces the whole program, as pasting does. */
  async paste(text: string) {
    await this.editor.focus();
    await this.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async openFile(buffer: Buffer, name = "mine.hz") {
    const chooser = this.page.waitForEvent("filechooser");
    await this.button("Open").click();
    await (await chooser).setFiles({ name, mimeType: "text/plain", buffer });
  }

  /** Presses Save, and gives the file. */
  async save() {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.button("Save").click()]);
    return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") };
  }

  /** Presses Share, and gives the link in the address bar. */
  async share() {
    await this.button("Share").click();
    await expect(this.page.getByText("Link copied")).toBeVisible();
    return this.page.url();
  }

  expectText(text: string) {
    const lines = () => this.editor.locator(".cm-line").allTextContents();
    return expect.poll(async () => (await lines()).join("\n")).toBe(text);
  }

  /** The lit words, without punctuation. `kind` narrows them, as in `.source` or `.expected`. */
  expectLit(words: string, kind = "") {
    const tokens = () => this.editor.locator(`.slice${kind}`).allTextContents();
    return expect
      .poll(async () => (await tokens()).filter((token) => /[\w"]/.test(token)).join(" "))
      .toBe(words);
  }
}

export const test = base.extend<{ host: Host; app: Driver }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  host: ({}, use) => withHost(use),
  baseURL: ({ host }, use) => use(host.url),
  app: async ({ page, context }, use) => {
    const faults: string[] = [];
    page.on("pageerror", ({ message }) => faults.push(message));
    context.on(
      "console",
      (message) => message.text().includes("Content Security Policy") && faults.push(message.text()),
    );
    context.on(
      "request",
      (request) => !/^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url()) && faults.push(request.url()),
    );
    // Playwright catches pickers only a moment after the first listener comes, and a key can be quicker.
    page.on("filechooser", () => {});
    await use(new Driver(page));
    expect(faults).toEqual([]);
  },
});
