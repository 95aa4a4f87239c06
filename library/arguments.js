// Checks the arguments that the bindings would convert blindly: numbers, strings, booleans and bytes.
// The parameters come from the module's declarations, so a new method is covered. It reads objects itself.

import parameters from "./core/parameters.js";
import { refusal } from "./refusal.js";

const isWholeUpTo = (most, value) => Number.isInteger(value) && value >= 0 && value <= most;
const ifSo = (test) => (value) => (test(value) ? value : undefined);

function asBytes(value) {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  // `instanceof` would miss a buffer from another frame.
  if (/^(Shared)?ArrayBuffer$/.test(value?.[Symbol.toStringTag])) return new Uint8Array(value);
  if (Array.isArray(value) && value.every((byte) => isWholeUpTo(255, byte))) return Uint8Array.from(value);
}

/** For each declared type, what is expected, and a reader that gives `undefined` for anything else. */
const READERS = {
  number: ["a whole number from 0 to 4294967295", ifSo((value) => isWholeUpTo(2 ** 32 - 1, value))],
  string: ["a string", ifSo((value) => typeof value === "string")],
  boolean: ["true or false", ifSo((value) => typeof value === "boolean")],
  Uint8Array: ["a Uint8Array or an ArrayBuffer", asBytes],
};

/** The arguments of a call of `callee`, as the bindings take them. */
export function readArguments(callee, args) {
  return parameters[callee].map(({ name, type, optional }, position) => {
    const given = args[position];
    if (!(type in READERS) || (optional && (given === undefined || given === null))) return given;
    const [expected, read] = READERS[type];
    const value = read(given);
    if (value === undefined) throw refusal(`The argument \`${name}\` is wrong: expected ${expected}.`);
    return value;
  });
}
