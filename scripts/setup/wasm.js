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

/** A `fast` build skips link-time optimisation and wasm-opt, so it is larger and slower to run. */
export function buildWasm({ fast = Boolean(process.env.WHYTYPE_FAST) } = {}) {
  const profile = fast ? "--dev" : "--profile=web";
  unlessCurrent({ stamp: "web/wasm/.whytype-stamp", inputs: INPUTS, settings: profile }, () => {
    const { path, env, cargoArgs } = wasmToolchain({ small: !fast });
    say("compiling the type checker to WebAssembly (a few minutes the first time)");
    const out = ["--out-dir", join(root, "web/wasm"), "--out-name", "whytype", "--no-pack"];
    // In any other mode, wasm-pack insists on a target installed by rustup.
    const mode = ["--target", "web", "--mode", "force", profile];
    run(
      "wasm-pack",
      ["--log-level", "error", "build", "crates/whytype-wasm", ...out, ...mode, "--", ...cargoArgs],
      {
        path,
        // The native build may use another compiler, and the two would keep rebuilding a shared folder.
        env: { ...env, CARGO_TARGET_DIR: join(root, "target/wasm") },
      },
    );
  });
}
