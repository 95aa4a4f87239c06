// The commands behind `npm start`, `npm test` and the rest. Each installs what it needs first, and
// passes further arguments to the last tool it runs.

import { installBrowser } from "./setup/browser.js";
import { installEngines } from "./setup/engines.js";
import { gatherLibrary } from "./setup/library.js";
import { installNpmPackages } from "./setup/packages.js";
import { run, say, TaskError } from "./setup/shell.js";
import { checkVersions } from "./setup/versions.js";
import { buildWasm } from "./setup/wasm.js";

function build(args = []) {
  buildWasm();
  say("building the page into dist/");
  run("vite", ["build", "--logLevel", "warn", ...args]);
}

/** Runs Vite in this process, so that ending the task leaves no server behind. */
async function serve(args) {
  // A signal to npm ends the shell that it started, and does not reach this process.
  const parent = process.ppid;
  setInterval(() => process.ppid !== parent && process.exit(), 250).unref();
  process.argv = [...process.argv.slice(0, 2), ...args];
  await import("../node_modules/vite/bin/vite.js");
}

async function testPage(args) {
  await installBrowser();
  build();
  run("playwright", ["test", ...args]);
}

const tasks = {
  build,
  start(args) {
    build();
    say("serving the playground; press Ctrl+C to stop");
    return serve(["preview", ...args]);
  },
  dev(args) {
    buildWasm({ fast: true });
    return serve(args);
  },
  async test(args) {
    say("running the Rust tests");
    run("cargo", ["test", "--workspace"]);
    buildWasm();
    run("vitest", ["run"]);
    await testPage(args);
  },
  "test:page": testPage,
  "test:engines"(args) {
    installEngines();
    build();
    run("playwright", ["test", "--config", "web/tests/engines", ...args]);
  },
  library() {
    build();
    gatherLibrary();
  },
  async "test:packages"(args) {
    await installBrowser();
    run("node", ["scripts/check-packages.js", ...args]);
  },
  async bench(args) {
    await installBrowser();
    installNpmPackages("bench");
    build();
    run("node", ["bench/main.js", ...args]);
  },
  async screenshot() {
    await installBrowser();
    build();
    run("node", ["scripts/screenshot.js"]);
  },
  lint() {
    run("cargo", ["fmt", "--all", "--check"]);
    run("cargo", ["clippy", "--workspace", "--all-targets", "--", "-D", "warnings"]);
    run("biome", ["ci", "--error-on-warnings"]);
    // The page is checked against the declarations that come with the module.
    buildWasm();
    for (const project of [".", "web/service-worker"]) run("tsc", ["--project", project]);
  },
  format() {
    run("cargo", ["fmt", "--all"]);
    run("biome", ["check", "--write"]);
  },
};

const [name, ...args] = process.argv.slice(2);
try {
  checkVersions();
  if (!Object.hasOwn(tasks, name)) throw new TaskError(`Name a task: ${Object.keys(tasks).join(", ")}.`);
  installNpmPackages();
  await tasks[name](args);
} catch (error) {
  if (!(error instanceof TaskError)) throw error;
  console.error(`whytype: ${error.message}`);
  process.exitCode = 1;
}
