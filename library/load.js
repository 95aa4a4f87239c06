// The library's interface over the WebAssembly module.
//
// A call that the engine cuts short, for lack of stack or memory, leaves the module's instance in disarray.
// So the instance is replaced, and each document is checked again from its text when it is next used.

import { readArguments } from "./arguments.js";
import { instantiate } from "./core/instantiate.js";
import { refusal } from "./refusal.js";

const PAGE_BYTES = 2 ** 16;
/** More than one request for memory adds, apart from doubling a table that is there already. */
const LARGEST_REQUEST_BYTES = 2 ** 28;

function isFull(memory) {
  try {
    memory.grow((memory.buffer.byteLength + LARGEST_REQUEST_BYTES) / PAGE_BYTES);
    return false;
  } catch {
    return true;
  }
}

/** What to throw for an error that is not one of the module's own refusals. */
function explained(error, memory) {
  // Engines agree on neither the class of this error nor its words.
  if (/call stack size|too much recursion/.test(error?.message)) {
    return refusal("This program is nested deeper than the limit of the JavaScript engine's stack.", error);
  }
  if (error instanceof WebAssembly.RuntimeError && isFull(memory)) {
    return refusal("This program needs more than the limit of the JavaScript engine's memory.", error);
  }
  return error;
}

export function load(module) {
  let core = instantiate(module);
  /** The current instance's document for each source that it has checked. */
  const checked = new Map();

  function guarded(work) {
    core ??= instantiate(module);
    try {
      return work();
    } catch (error) {
      if (error?.name === "WhytypeError") throw error;
      const { memory } = core;
      core = undefined;
      checked.clear();
      throw explained(error, memory);
    }
  }

  function check(source) {
    if (!checked.has(source)) checked.set(source, new core.Document(source.text));
    return checked.get(source);
  }

  function release(source) {
    checked.get(source)?.free();
    checked.delete(source);
  }

  const forgotten = new FinalizationRegistry(release);
  const sources = new WeakMap();

  class Document {
    constructor(...args) {
      const [text] = readArguments("constructor", args);
      const source = { text };
      guarded(() => check(source));
      sources.set(this, source);
      forgotten.register(this, source, this);
    }

    free() {
      release(sources.get(this));
      sources.delete(this);
      forgotten.unregister(this);
    }
  }
  if (Symbol.dispose) Document.prototype[Symbol.dispose] = Document.prototype.free;

  for (const name of Object.getOwnPropertyNames(core.Document.prototype)) {
    if (name in Document.prototype || name.startsWith("_")) continue;
    Document.prototype[name] = function (...args) {
      const source = sources.get(this);
      if (!source) throw refusal("This document has been freed.");
      return guarded(() => check(source)[name](...readArguments(name, args)));
    };
  }

  const exported =
    (name) =>
    (...args) =>
      guarded(() => core[name](...readArguments(name, args)));

  return { Document, decode: exported("decode"), library: exported("library") };
}
