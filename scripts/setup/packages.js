import { join } from "node:path";
import { root, run, say, unlessCurrent } from "./shell.js";

/**
 * An npm that runs this script passes its own options down, as in `npm pack --dry-run` and `npm install -g .`.
 * These overrule the ones that would install less, or elsewhere.
 */
const WHOLE_AND_HERE = [
  "--include=dev",
  "--include=optional",
  "--no-dry-run",
  "--no-global",
  "--location=project",
  "--no-json",
];

export function installNpmPackages(folder = ".") {
  const stamp = join(folder, "node_modules/.whytype-stamp");
  unlessCurrent({ stamp, inputs: [join(folder, "package-lock.json")] }, () => {
    say("installing the npm packages");
    run("npm", ["ci", "--ignore-scripts", ...WHOLE_AND_HERE], { cwd: join(root, folder) });
  });
}
