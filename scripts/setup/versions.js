// Checks Node and Rust before anything is installed, so that a wrong version is named at once.

import { output, TaskError } from "./shell.js";

/** The `major.minor` in a text, as one number that sorts. */
function release(text) {
  const [, major, minor] = text.match(/(\d+)\.(\d+)/);
  return major * 1000 + Number(minor);
}

/** Why these versions will not do, if they will not. `rust` is undefined where there is none. */
export function versionProblem({ node, rust }) {
  const isNodeFrom = (least) => release(node) >= release(least);
  // Vite's bundler sets these bounds.
  if (!isNodeFrom("20.19") || (isNodeFrom("21.0") && !isNodeFrom("22.12"))) {
    return `This is Node ${node}. The build needs Node 20.19 or a later 20, or else 22.12 or later.`;
  }
  // wasm-pack sets this one. The crates themselves need less: see `rust-version` in Cargo.toml.
  const needed = "The build needs Rust 1.91 or later";
  if (rust === undefined) return `Rust is not installed. ${needed}: get it from https://rustup.rs.`;
  if (release(rust) < release("1.91")) return `This is Rust ${rust}. ${needed}: run \`rustup update\`.`;
}

export function checkVersions() {
  const rust = output("rustc", ["--version"])?.split(" ")[1];
  const problem = versionProblem({ node: process.versions.node, rust });
  if (problem) throw new TaskError(problem);
}
