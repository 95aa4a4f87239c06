// npm runs this to make the package, from a checkout or from a git URL. It also runs it after installing
// a checkout's own dependencies, when there is nothing to make.

import { realpathSync } from "node:fs";
import { join, sep } from "node:path";
import { root, run } from "./setup/shell.js";

const { INIT_CWD = root, npm_command } = process.env;
const isStartedHere = join(realpathSync(INIT_CWD), sep).startsWith(root);
if (!isStartedHere || ["pack", "publish"].includes(npm_command)) run("node", ["scripts/tasks.js", "library"]);
