// Files as people save them, and as large as they come.

import { expect, test } from "./driver";

const CLEAN = 'let s = "é" in\nlet n =\n  1 + s in\n(s, n)';
const BOM = "\ufeff";

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const SAVED_AS = {
  "UTF-8 with a byte-order mark": Buffer.from(BOM + CLEAN),
  "UTF-16 with one, and CRLF": utf16(BOM + CLEAN.replaceAll("\n", "\r\n")),
  "UTF-16 without one": utf16(CLEAN),
  "big-endian UTF-16": utf16(BOM + CLEAN).swap16(),
  "Windows-1252 with CRLF": Buffer.from(CLEAN.replaceAll("\n", "\r\n"), "latin1"),
  "CR line ends": Buffer.from(CLEAN.replaceAll("\n", "\r")),
  tabs: Buffer.from(CLEAN.replaceAll(" ", "\t")),
  "no-break spaces": Buffer.from(CLEAN.replaceAll(" ", "\u00a0")),
  "no-break spaces in Windows-1252": Buffer.from(CLEAN.replaceAll(" ", "\u00a0"), "latin1"),
};

for (const [kind, bytes] of Object.entries(SAVED_AS)) {
  test(`a file gives the clean result: ${kind}`, async ({ app, page }) => {
    await app.visit();
    await app.openFile(bytes);
    const problems = page.getByRole("region", { name: "Problems" });
    await expect(problems.getByRole("heading")).toHaveText("1 error");
    await problems.getByRole("button", { name: "line 3" }).click();
    await expect(app.focus).toHaveText(["s"]);
    await app.expectLit('"é"', ".has.source");
    const { name, text } = await app.save();
    expect([name, text.replace(/[\t\u00a0]/g, " ")]).toEqual(["mine.hz", CLEAN]);
  });
}

test("a dropped file opens in place of the program", async ({ app, page }) => {
  await app.visit();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["1 + 2"], "sum.hz"));
    return transfer;
  });
  await app.editor.dispatchEvent("drop", { dataTransfer });
  await app.expectText("1 + 2");
});

test("a file that is not text is refused, and the program stays", async ({ app }) => {
  await app.open("true");
  await app.openFile(Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 0x0d, 1]), "picture.png");
  await expect(app.alert).toContainText(/picture\.png could not be opened: \w/);
  await app.expectText("true");
});

const LINE = 'let pair = (1, "a line that is sixty-four bytes long, all") in \n';
const megabytes = (count: number) => LINE.repeat((count << 20) / LINE.length);

test("a source of 4 MB is checked, edited and saved", async ({ app, page }) => {
  await app.visit();
  await app.openFile(Buffer.from(megabytes(4)));
  await expect(page.getByRole("heading", { name: "mine.hz" })).toBeVisible();
  await app.editor.focus();
  await app.press("ControlOrMeta+End");
  await page.keyboard.type("pair");
  await expect(app.has).toHaveText("(Int, String)");
  // A failed comparison of the two texts would be printed in full.
  expect((await app.save()).text === `${megabytes(4)}pair`).toBe(true);
});

test("a file past the limit is refused by name, and the draft before it is kept", async ({ app }) => {
  await app.visit();
  await app.paste("true");
  await app.openFile(Buffer.from(megabytes(9)));
  await expect(app.alert.filter({ hasText: /cannot be checked.*8 MB/ })).toBeVisible();
  await app.button("Back to my draft").click();
  await app.expectText("true");
});

test("a pasted text past the limit is refused by name, and can still be saved", async ({ app, page }) => {
  await app.open("⟦true⟧");
  await app.editor.evaluate((editor, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
  }, megabytes(9));
  await expect(app.alert.filter({ hasText: /cannot be checked.*8 MB/ })).toBeVisible();
  expect((await app.save()).text === megabytes(9)).toBe(true);
  await app.editor.focus();
  await app.press("ControlOrMeta+z");
  await expect(page.getByRole("group", { name: "Has type" })).toHaveText("Bool");
});

test("the picker offers every file, as iOS greys out an ending that it does not know", async ({
  app,
  page,
}) => {
  await app.visit();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), app.press("ControlOrMeta+o")]);
  expect(await chooser.element().getAttribute("accept")).toBeNull();
});

for (const [kind, key] of Object.entries({ "Caps Lock": "S", "a Cyrillic layout": "ы" })) {
  test(`Ctrl+S saves with ${kind}`, async ({ app, page }) => {
    await app.open("true");
    const modifier = process.platform === "darwin" ? "metaKey" : "ctrlKey";
    const pressed = app.editor.dispatchEvent("keydown", { key, code: "KeyS", [modifier]: true });
    const [file] = await Promise.all([page.waitForEvent("download"), pressed]);
    expect(file.suggestedFilename()).toBe("program.hz");
  });
}

test("on a Mac, Ctrl+O only splits the line, and ⌘O only opens the picker", async ({ app, page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "platform", { value: "MacIntel" }));
  await app.open("1⟦⟧2");
  await app.editor.focus();
  await app.press("Control+o");
  await Promise.all([page.waitForEvent("filechooser"), app.press("Meta+o")]);
  await expect(page.locator("input[type=file]")).toHaveCount(1);
  await app.expectText("1\n2");
});

test("a file that holds a Hazel link opens as its program", async ({ app }) => {
  await app.visit();
  await app.openFile(Buffer.from("https://hazel.org/build/dev/?share=1%2520%252B%25202\r\n"), "link.txt");
  await app.expectText("1 + 2");
});
