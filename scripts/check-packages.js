// Installs the command line and the npm package outside the checkout, from packages built here and from
// this repository's git URL, and has each do its main job. The git URL gives the last commit.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "../library/server.js";
import { withPage } from "./setup/browser.js";
import { output, root, run, say } from "./setup/shell.js";

const PROGRAM = "let p = (1, true) in p";
const SLICED = "let p = (?, true) in p";

/** Valid as JavaScript and as TypeScript, in Node and in a page. */
const USE = `import { Document } from "whytype";
const checked = new Document("${PROGRAM}");
console.log(checked.slicedProgram([{ span: [21, 22], query: { text: "(?, Bool)" } }]).program);
// @ts-expect-error: the types must know that there is no such side
export const wrong = () => checked.slice({ span: [0, 0], of: "other" });
`;

const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const gitUrl = pathToFileURL(root).href.replace(/\/$/, "");

function checkCommandLine(cwd, source) {
  const profile = process.env.WHYTYPE_FAST ? ["--debug"] : [];
  run("cargo", ["install", "--quiet", "--root", cwd, ...profile, ...source], { cwd });
  const question = ["slice", "-", "--at", "1:22", "--query", "(?, Bool)", "--json"];
  assert.equal(
    JSON.parse(output(join(cwd, "bin/whytype"), question, { cwd, input: PROGRAM })).program,
    SLICED,
  );
}

async function checkBundle(cwd) {
  writeFileSync(join(cwd, "index.html"), '<script type="module" src="use.js"></script>');
  run("vite", ["build", "--logLevel", "warn"], { cwd });
  const site = await serve(join(cwd, "dist"), 0);
  await withPage(async (page) => {
    const isLog = (message) => message.type() === "log";
    const [logged] = await Promise.all([page.waitForEvent("console", isLog), page.goto(site.url)]);
    assert.equal(logged.text(), SLICED);
  }).finally(site.close);
}

async function checkPlayground(bin) {
  const server = spawn(join(bin, "whytype-playground"), ["--port", "0"], { cwd: bin });
  await withPage(async (page) => {
    const [greeting] = await once(server.stdout, "data", { signal: AbortSignal.timeout(60_000) });
    await page.goto(String(greeting).match(/http\S+/)[0]);
    await page.getByRole("textbox").fill(PROGRAM);
    await page.locator(".slice.source", { hasText: "true" }).waitFor();
  }).finally(() => server.kill());
}

async function checkLibrary(cwd, ...source) {
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  run("npm", ["install", "--no-audit", "--no-fund", ...source], { cwd });
  for (const name of ["use.js", "typed.ts"]) writeFileSync(join(cwd, name), USE);
  assert.equal(output("node", ["use.js"], { cwd }), SLICED);
  run("tsc", ["--noEmit", "--strict", "--module", "nodenext", "typed.ts"], { cwd });
  await checkBundle(cwd);
  await checkPlayground(join(cwd, "node_modules/.bin"));
}

/** A fresh clone. It shares only cargo's build folder with this checkout, which saves minutes. */
function clone(folder) {
  run("git", ["clone", "--quiet", gitUrl, "clone"], { cwd: folder });
  mkdirSync(join(root, "target"), { recursive: true });
  symlinkSync(join(root, "target"), join(folder, "clone/target"));
  return join(folder, "clone");
}

function checkGlobal(folder, command) {
  const prefix = join(folder, "global");
  mkdirSync(join(prefix, "lib"), { recursive: true });
  const cwd = clone(folder);
  // From version 12, npm runs no script of a package that it links.
  if (Number.parseInt(output("npm", ["--version"]), 10) >= 12) run("npm", ["run", "library"], { cwd });
  run("npm", [...command, "--no-audit"], { cwd, env: { npm_config_prefix: prefix } });
  return checkPlayground(join(prefix, "bin"));
}

const checks = {
  "cargo-package"(folder) {
    const crates = ["whytype", "whytype-cli"];
    const flags = ["--quiet", "--no-verify", "--allow-dirty", "--target-dir", folder];
    run("cargo", ["package", ...flags, ...crates.flatMap((name) => ["-p", name])]);
    for (const name of crates) run("tar", ["-xzf", `package/${name}-${version}.crate`], { cwd: folder });
    const core = `patch.crates-io.whytype.path='${join(folder, `whytype-${version}`)}'`;
    checkCommandLine(folder, ["--path", `whytype-cli-${version}`, "--config", core]);
  },
  "cargo-git": (folder) => checkCommandLine(folder, ["--locked", "--git", gitUrl, "whytype-cli"]),
  "npm-package"(folder) {
    run("npm", ["pack", "--loglevel", "warn", "--pack-destination", folder]);
    return checkLibrary(folder, `./whytype-${version}.tgz`);
  },
  "npm-git": (folder) => checkLibrary(folder, "--allow-git=root", `git+${gitUrl}`),
  "npm-dry-run"(folder) {
    const [{ files }] = JSON.parse(output("npm", ["pack", "--dry-run", "--json"], { cwd: clone(folder) }));
    assert(files.some(({ path }) => path === "library/core/whytype_bg.wasm"));
  },
  "npm-link": (folder) => checkGlobal(folder, ["link"]),
  "npm-global": (folder) => checkGlobal(folder, ["install", "--global", "."]),
};

const named = process.argv.slice(2);
const scratch = mkdtempSync(join(tmpdir(), "whytype-packages-"));
try {
  for (const name of named.length > 0 ? named : Object.keys(checks)) {
    assert(Object.hasOwn(checks, name), `Name any of: ${Object.keys(checks).join(", ")}.`);
    mkdirSync(join(scratch, name));
    await checks[name](join(scratch, name));
    say(`${name} works`);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
