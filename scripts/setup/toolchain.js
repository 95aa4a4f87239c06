// Finds or installs what it takes to compile Rust to WebAssembly.

import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { installPackages, isDebian } from "./debian.js";
import { output, root, run, say, TaskError } from "./shell.js";

const TARGET = "wasm32-unknown-unknown";
const WASM_PACK_VERSION = "0.15.1";

/** Shared by every checkout on the machine. */
const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "whytype");

function hasTarget() {
  const libraries = output("rustc", ["--print", "target-libdir", "--target", TARGET]);
  return libraries !== undefined && existsSync(libraries);
}

function addTarget() {
  say(`adding Rust's ${TARGET} target`);
  return output("rustup", ["target", "add", TARGET], { timeout: 180_000 }) !== undefined && hasTarget();
}

function hasDebianSources() {
  const sysroot = existsSync("/usr/bin/cargo") && output("/usr/bin/rustc", ["--print", "sysroot"]);
  return Boolean(sysroot) && existsSync(join(sysroot, "lib/rustlib/src/rust/library"));
}

/** Debian's Rust comes with the source of the standard library, which it can compile for the target. */
function debianCompiler() {
  const bin = join(cache, "debian-rust");
  mkdirSync(bin, { recursive: true });
  for (const name of ["cargo", "rustc"]) {
    if (!existsSync(join(bin, name))) symlinkSync(`/usr/bin/${name}`, join(bin, name));
  }
  // It has no linker for the target, so borrow that of the ordinary toolchain.
  const linker = join(output("rustc", ["--print", "target-libdir"]), "../bin/rust-lld");
  if (!existsSync(linker)) throw new TaskError("No rust-lld was found. Install Rust with rustup.");
  return {
    path: [bin],
    env: { RUSTC_BOOTSTRAP: "1", CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker },
    cargoArgs: ["-Zbuild-std=std,panic_abort"],
  };
}

function compiler() {
  if (hasTarget() || addTarget()) return { path: [], env: {}, cargoArgs: [] };
  if (!isDebian()) throw new TaskError(`Rust lacks a target. Run \`rustup target add ${TARGET}\`.`);
  say("rustup could not add it, so the standard library will be compiled from Debian's source");
  if (!hasDebianSources()) installPackages(["rustc-web", "cargo-web", "rust-web-src"]);
  return debianCompiler();
}

/** Makes one version of a cargo tool available, and returns the folder to put on `PATH`. */
function cargoTool({ crate, binary, version, flags }) {
  const home = join(cache, `${binary}-${version}`);
  const bin = join(home, "bin");
  if (output(binary, ["--version"], { path: [bin] }) !== `${binary} ${version}`) {
    say(`compiling ${binary} ${version} into ${cache} (about two minutes, once)`);
    run("cargo", ["install", crate, "--version", version, "--debug", "--root", home, ...flags]);
  }
  return bin;
}

function lockedVersion(crate) {
  const lock = readFileSync(join(root, "Cargo.lock"), "utf8");
  return lock.match(new RegExp(`name = "${crate}"\\s+version = "(.+)"`))[1];
}

/** The `path`, `env` and `cargoArgs` under which wasm-pack works on this machine. */
export function wasmToolchain() {
  const { path, env, cargoArgs } = compiler();
  const tools = [
    { crate: "wasm-pack", binary: "wasm-pack", version: WASM_PACK_VERSION, flags: ["--locked"] },
    {
      crate: "wasm-bindgen-cli",
      binary: "wasm-bindgen",
      version: lockedVersion("wasm-bindgen"),
      flags: ["--bin", "wasm-bindgen"],
    },
  ];
  return { path: [...tools.map(cargoTool), ...path], env, cargoArgs };
}
