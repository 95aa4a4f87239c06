import { run, say, unlessCurrent } from "./shell.js";

export function installNpmPackages() {
  unlessCurrent({ stamp: "node_modules/.whytype-stamp", inputs: ["package-lock.json"] }, () => {
    say("installing the npm packages");
    run("npm", ["ci", "--include=dev"]);
  });
}
