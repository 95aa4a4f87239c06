import { join } from "node:path";
import { root, run, say, unlessCurrent } from "./shell.js";

export function installNpmPackages(folder = ".") {
  const stamp = join(folder, "node_modules/.whytype-stamp");
  unlessCurrent({ stamp, inputs: [join(folder, "package-lock.json")] }, () => {
    say("installing the npm packages");
    run("npm", ["ci", "--include=dev"], { cwd: join(root, folder) });
  });
}
