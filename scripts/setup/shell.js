// Runs commands for the set-up steps, and remembers which steps are done.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { delimiter, join, relative } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** A failure that the user can act on, shown without a stack trace. */
export class TaskError extends Error {}

export function say(message) {
  console.log(`whytype: ${message}`);
}

function spawn(command, args, { path = [], env = {}, ...options }) {
  const PATH = [...path, join(root, "node_modules", ".bin"), process.env.PATH].join(delimiter);
  // Windows starts npm's `.cmd` launchers only through a shell.
  const shell = process.platform === "win32";
  return spawnSync(command, shell ? args.map((arg) => `"${arg}"`) : args, {
    cwd: root,
    env: { ...process.env, ...env, PATH },
    shell,
    ...options,
  });
}

/** Runs a command in view of the user. `options.path` goes in front of `PATH`. */
export function run(command, args, options = {}) {
  const { status, error } = spawn(command, args, { stdio: "inherit", ...options });
  if (status !== 0) {
    throw new TaskError(`\`${[command, ...args].join(" ")}\` failed${error ? `: ${error.message}` : ""}`);
  }
}

/** What a command prints, or `undefined` if it fails or does not exist. */
export function output(command, args, options = {}) {
  const { status, stdout } = spawn(command, args, { encoding: "utf8", ...options });
  return status === 0 ? stdout.trim() : undefined;
}

function filesUnder(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

/** Runs `step`, unless `stamp` records a run on the same `inputs` (files or folders) and `settings`. */
export function unlessCurrent({ stamp, inputs, settings = "" }, step) {
  const hash = createHash("sha256").update(settings);
  for (const file of inputs.flatMap((input) => filesUnder(join(root, input)))) {
    hash.update(relative(root, file)).update(readFileSync(file));
  }
  const digest = hash.digest("hex");
  const stampFile = join(root, stamp);
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === digest) return;
  step();
  writeFileSync(stampFile, digest);
}
