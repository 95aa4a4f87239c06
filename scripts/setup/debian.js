// Installs Debian packages, for machines that can download only from package registries.

import { existsSync, readFileSync } from "node:fs";
import { run, say, TaskError } from "./shell.js";

export function isDebian() {
  return existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));
}

export function mayInstall() {
  return isDebian() && process.getuid() === 0;
}

/** Never removes a package: where that would be needed, or without the rights, it names the command. */
export function installPackages(packages) {
  const advice = `Run this, then try again:\n\n  sudo apt-get install ${packages.join(" ")}\n`;
  if (!mayInstall()) throw new TaskError(`Some Debian packages are missing. ${advice}`);
  say(`installing Debian's ${packages.join(", ")} (about a minute, once)`);
  const env = { DEBIAN_FRONTEND: "noninteractive" };
  try {
    run("apt-get", ["update", "-qq"], { env });
    run("apt-get", ["install", "-qq", "--no-remove", "--no-install-recommends", ...packages], { env });
  } catch (error) {
    throw new TaskError(`${error.message}. ${advice}`);
  }
}
