import { deflateSync } from "node:zlib";
import { expect, linkTo, test } from "./driver";

const fragmentOf = (link: string) => new URL(link).hash;

test("a link restores the view mode, the pin and what is hidden", async ({ app }) => {
  await app.open("let a = 1 in let b = 2 in ⟦if true then a else b⟧");
  for (const name of ["Dim", "All sources", "Pin", "Definitions used", "Hide a"])
    await app.button(name).click();
  await app.visit(fragmentOf(await app.share()));
  for (const name of ["Dim", "All sources", "Pin"]) {
    await expect(app.button(name)).toHaveAttribute("aria-pressed", "true");
  }
  await app.expectLit("2", ".source");
});

test("a link pasted into an open tab is followed", async ({ app, page }) => {
  await app.visit();
  await page.goto(`./${await linkTo("⟦true⟧")}`);
  await expect(app.has).toHaveText("Bool");
});

test("an edit takes the outdated link out of the address bar", async ({ app, page }) => {
  await app.open("⟦1⟧");
  await app.paste("2");
  await expect(page).toHaveURL(/\/$/);
  await app.reload();
  await app.expectText("2");
});

test("a bad link names its cause, and the draft opens", async ({ app }) => {
  await app.visit();
  await app.paste("1 + 1");
  const link = await linkTo("let answer = 42 in ⟦answer⟧");
  const bomb = deflateSync(Buffer.alloc(50_000_000, " ")).toString("base64url");
  for (const [fragment, cause] of [
    [link.slice(0, -10), "cut off"],
    [`${link.slice(0, 30)}AAAA${link.slice(34)}`, "damaged"],
    [`#v1.${bomb.length}.${bomb}`, "too large"],
    [link.replace("#v1", "#v2"), "newer version"],
    ["#lesson/none-such", "no lesson/none-such"],
  ] as const) {
    await app.visit(fragment);
    await expect(app.alert).toContainText(cause);
    await app.expectText("1 + 1");
  }
});

test("an embedded page is compact, and leaves the draft alone", async ({ app, page, baseURL }) => {
  await app.visit();
  await app.paste("1 + 1");
  const frame = `<iframe title="whytype" width="800" height="400" src="${baseURL}?embed${await linkTo("⟦true⟧")}"></iframe>`;
  await page.route("**/notes.html", (route) => route.fulfill({ contentType: "text/html", body: frame }));
  await page.goto("../notes.html");
  const stored = () => page.evaluate(() => JSON.stringify(localStorage));
  const before = await stored();

  const embedded = page.frameLocator("iframe");
  await expect(embedded.getByRole("group", { name: "Has type" })).toHaveText("Bool");
  await expect(embedded.getByRole("button", { name: "Lessons" })).toBeHidden();
  await embedded.getByRole("textbox").fill('"edited"');
  await expect(embedded.getByRole("group", { name: "Has type" })).toHaveText("String");
  expect(await stored()).toBe(before);

  const popup = page.context().waitForEvent("page");
  await embedded.getByRole("button", { name: "Open in a new tab" }).click();
  await expect((await popup).getByRole("textbox")).toHaveText('"edited"');
});

test("markup in strings, comments, links and file names is shown as text", async ({ app, page }) => {
  const markup = "<img src=x onerror=alert(1)><b id=injected>";
  const program = `# ${markup} #\n1 + ⟦"${markup}"⟧`;
  const injected = page.locator("img[src=x], #injected");
  await app.open(program);
  await app.expectText(program.replace(/[⟦⟧]/g, ""));
  await expect(page.locator("#announcer")).toContainText("<img");
  await expect(injected).toHaveCount(0);

  await app.openFile(Buffer.from(program), markup);
  await expect(page.getByRole("heading", { name: markup })).toBeVisible();
  await app.button("Drafts").click();
  await expect(page.getByRole("dialog")).toContainText(markup);
  await expect(injected).toHaveCount(0);

  await app.visit(`#lesson/${markup}`);
  await expect(app.alert).toContainText("img");
  await expect(injected).toHaveCount(0);
});

test("the content security policy stops inline scripts", async ({ page }) => {
  await page.goto("./");
  const blocked = await page.evaluate(
    () =>
      new Promise((resolve) => {
        document.addEventListener("securitypolicyviolation", (event) => resolve(event.blockedURI));
        document.body.append(Object.assign(document.createElement("script"), { textContent: "1" }));
      }),
  );
  expect(blocked).toBe("inline");
  const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/'unsafe-|\*|https?:/);
});

test("Open also takes a Hazel link", async ({ app, page }) => {
  await app.visit();
  await Promise.all([page.waitForEvent("filechooser"), app.button("Open").click()]);
  const field = page.getByLabel("Or paste a Hazel link");
  await field.fill("hazel");
  await expect(page.getByText("not a share link")).toBeVisible();
  await field.fill("https://hazel.org/build/dev/?name=Sum&share=1%2520%252B%25202");
  await app.expectText("1 + 2");
  await expect(field).toHaveCount(0);
});

test("Share writes to the clipboard within the click, as WebKit demands", async ({ app, page }) => {
  await app.visit();
  await page.evaluate(() => {
    for (const method of ["write", "writeText"] as const) {
      const write = navigator.clipboard[method].bind(navigator.clipboard);
      navigator.clipboard[method] = (data: never) =>
        window.event?.type === "click" ? write(data) : Promise.reject(new Error("NotAllowedError"));
    }
  });
  await app.paste("1 + 1");
  expect(await app.share()).toBe(await page.evaluate(() => navigator.clipboard.readText()));
});
