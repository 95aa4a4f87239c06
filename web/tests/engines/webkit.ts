// WebKitGTK, which shares Safari's engine, over plain WebDriver and on a display of its own.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { expect } from "@playwright/test";
import { miniBrowser } from "../../../scripts/setup/engines.js";
import { type Browser, START_MS, WINDOW } from "./browser";

const CONTROL = "\ue009";
const ENTER = "\ue007";

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Starts a program that ends with this process at the latest. */
function start(command: string, args: string[], env = {}) {
  const child = spawn(command, args, {
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "ignore"],
  });
  process.once("exit", () => child.kill());
  return child;
}

async function startDriver() {
  // It picks a free display, and prints its number once that is ready.
  const screen = start("Xvfb", ["-displayfd", "1", "-screen", "0", `${WINDOW.width}x${WINDOW.height}x24`]);
  const [display] = await once(screen.stdout, "data");
  const port = await freePort();
  const driver = start("WebKitWebDriver", [`--port=${port}`, "--host=127.0.0.1"], {
    DISPLAY: `:${Number(display)}`,
    GDK_BACKEND: "x11",
  });
  const url = `http://127.0.0.1:${port}`;
  await expect(() => fetch(`${url}/status`)).toPass({ timeout: START_MS });
  return { url, stop: () => [driver, screen].map((child) => child.kill()) };
}

async function send(method: string, url: string, body?: object) {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit answered ${value.error}: ${value.message}`);
  return value;
}

const down = (value: string) => ({ type: "keyDown", value });
const up = (value: string) => ({ type: "keyUp", value });

export async function webkit(): Promise<Browser> {
  const driver = await startDriver();
  const options = { binary: miniBrowser(), args: ["--automation"] };
  const { sessionId } = await send("POST", `${driver.url}/session`, {
    capabilities: { alwaysMatch: { "webkitgtk:browserOptions": options } },
  });
  const session = `${driver.url}/session/${sessionId}`;
  const post = (path: string, body: object) => send("POST", `${session}/${path}`, body);
  const act = (type: string, actions: object[]) =>
    post("actions", { actions: [{ type, id: type, actions }] });
  await post("window/rect", WINDOW);
  return {
    visit: (url) => post("url", { url }),
    evaluate: (script, ...args) => post("execute/sync", { script: `return (${script})(...arguments)`, args }),
    click: (x, y) =>
      act("pointer", [
        { type: "pointerMove", x, y },
        { type: "pointerDown", button: 0 },
        { type: "pointerUp", button: 0 },
      ]),
    type: (text) =>
      act(
        "key",
        [...text.replaceAll("\n", ENTER)].flatMap((key) => [down(key), up(key)]),
      ),
    pressWithControl: (letter) => act("key", [down(CONTROL), down(letter), up(letter), up(CONTROL)]),
    close: () => send("DELETE", session).finally(driver.stop),
  };
}
