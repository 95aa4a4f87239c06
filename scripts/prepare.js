// npm runs this to make the package: to pack, link or install it, from a checkout or from a git URL. It also
// runs it after installing a checkout's own dependencies, when there is nothing to make.

import { spawnSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { join, sep } from "node:path";
import { root } from "./setup/shell.js";

const { INIT_CWD = root, npm_command, npm_config_global, npm_config_location } = process.env;
const isStartedHere = join(realpathSync(INIT_CWD), sep).startsWith(root);
const isGlobal = npm_config_global === "true" || npm_config_location === "global";

if (!isStartedHere || isGlobal || ["pack", "publish", "link"].includes(npm_command)) {
  // Standard output is npm's: `npm pack` prints the file's name there, or JSON.
  const stdio = ["inherit", process.stderr, process.stderr];
  process.exitCode =
    spawnSync(process.execPath, ["scripts/tasks.js", "library"], { cwd: root, stdio }).status ?? 1;
}
