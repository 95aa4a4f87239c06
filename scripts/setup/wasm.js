// Builds the WebAssembly module into web/wasm.

import { join } from "node:path";
import { root, run, say, unlessCurrent } from "./shell.js";
import { wasmToolchain } from "./toolchain.js";

const INPUTS = [
  "Cargo.toml",
  "Cargo.lock",
  ".cargo",
  "crates/whytype/Cargo.toml",
  "crates/whytype/src",
  "crates/whytype-wasm",
  "scripts/setup/toolchain.js",
  "scripts/setup/wasm.js",
];

function compile(profile, { path, env, cargoArgs }) {
  say("compiling the type checker to WebAssembly (a few minutes the first time)");
  const out = ["--out-dir", join(root, "web/wasm"), "--out-name", "whytype", "--no-pack"];
  // In any other mode, wasm-pack insists on a target installed by rustup.
  const mode = ["--target", "web", "--mode", "force", profile];
  const args = ["--log-level", "error", "build", "crates/whytype-wasm", ...out, ...mode, "--", ...cargoArgs];
  // The native build may use another compiler, and the two would keep rebuilding a shared folder.
  run("wasm-pack", args, { path, env: { ...env, CARGO_TARGET_DIR: join(root, "target/wasm") } });
}

/** A `fast` build skips link-time optimisation and wasm-opt, so it is larger and slower to run. */
export function buildWasm({ fast = Boolean(process.env.WHYTYPE_FAST) } = {}) {
  const profile = fast ? "--dev" : "--release";
  unlessCurrent({ stamp: "web/wasm/.whytype-stamp", inputs: INPUTS, settings: profile }, () =>
    compile(profile, wasmToolchain()),
  );
}
