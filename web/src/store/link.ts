// Links. The whole program and view travel in the fragment, which browsers never send to a server.
//
//   #v1.LENGTH.DATA   DATA is JSON, compressed by zlib and written in base64url; LENGTH counts its characters
//   #lesson/NAME      a file of examples/lessons, and likewise #exercise/NAME and #gallery/NAME
//
// The length tells a link that was cut off from one that was damaged, which zlib's checksum catches.

import type { View } from "../view";
import { fieldsOf, stringOf, textOf, viewOf } from "./stored-view";

/** A kind of link, which starts with its prefix and its version. */
export interface Format {
  prefix: string;
  version: number;
}

const PROGRAM: Format = { prefix: "v", version: 1 };
/** Browsers refuse addresses not much longer than this. */
const MAX_CHARACTERS = 1_000_000;
/** A small link can unpack to something huge, so unpacking stops here. */
const MAX_MEGABYTES = 8;
const MAX_BYTES = MAX_MEGABYTES << 20;

export interface Shared {
  text: string;
  view: View;
  /** The id of the lesson or gallery entry whose notes are on show. */
  example?: string;
}

export type Link = { kind: "example"; id: string } | ({ kind: "program" } & Shared);

/** Says, in words for the user, why a link cannot be made or read. */
export class LinkError extends Error {}

const cutOff = () =>
  new LinkError("This link is cut off: its end is missing. Copy the whole link, or ask for it again.");
export const damaged = () =>
  new LinkError("This link is damaged: some of its characters were changed. Ask for it again.");
const oversized = (limit: string) =>
  new LinkError(`This link is too large to open: it holds more than ${limit}.`);

async function transform(bytes: Uint8Array<ArrayBuffer>, stream: CompressionStream | DecompressionStream) {
  const reader = new Blob([bytes]).stream().pipeThrough(stream).getReader();
  const chunks = [];
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > MAX_BYTES) {
      await reader.cancel();
      throw oversized(`${MAX_MEGABYTES} MB of text`);
    }
    chunks.push(chunk.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(data: string) {
  return Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
}

/** The fragment, with its `#`, for a program and a view. */
export function writeLink(shared: Shared): Promise<string> {
  return pack(PROGRAM, shared);
}

export async function pack({ prefix, version }: Format, value: object): Promise<string> {
  const tooLarge = new LinkError("This program is too large for a link. Save it, and send the file.");
  const json = new TextEncoder().encode(JSON.stringify(value));
  if (json.length > MAX_BYTES) throw tooLarge;
  const data = toBase64Url(await transform(json, new CompressionStream("deflate")));
  if (data.length > MAX_CHARACTERS) throw tooLarge;
  return `#${prefix}${version}.${data.length}.${data}`;
}

async function inflate(data: string): Promise<unknown> {
  try {
    const json = await transform(fromBase64Url(data), new DecompressionStream("deflate"));
    return JSON.parse(new TextDecoder().decode(json));
  } catch (error) {
    throw error instanceof LinkError ? error : damaged();
  }
}

/** What a fragment holds, and the fragment without anything that follows its data. Throws only `LinkError`. */
export async function unpack(format: Format, fragment: string) {
  const start = `^#${format.prefix}`;
  const version = new RegExp(`${start}(\\d+)\\.`).exec(fragment)?.[1];
  if (Number(version) > format.version) {
    throw new LinkError(
      `This link was made by a newer version of whytype (format ${Number(version)}; this page reads ${format.version}). ` +
        "Reload while online to update the page.",
    );
  }
  if (new RegExp(`${start}\\d*(?:\\.\\d*)?$`).test(fragment)) throw cutOff();
  const [header, digits] = new RegExp(`${start}${format.version}\\.(\\d+)\\.`).exec(fragment) ?? [];
  if (header === undefined) throw damaged();
  const length = Number(digits);
  if (Math.max(length, fragment.length - header.length) > MAX_CHARACTERS) {
    throw oversized(`${MAX_CHARACTERS.toLocaleString("en")} characters`);
  }
  // What follows the data is punctuation that was copied along with the link.
  const data = fragment.slice(header.length, header.length + length);
  if (data.length < length) throw cutOff();
  return { fields: fieldsOf(await inflate(data)), fragment: header + data };
}

/** Reads a fragment, with its `#`. Throws only `LinkError`. */
export async function readLink(fragment: string): Promise<Link> {
  const id = /^#((?:lesson|exercise|gallery)\/.*)/.exec(fragment)?.[1];
  if (id !== undefined) return { kind: "example", id };

  const { fields } = await unpack(PROGRAM, fragment);
  const text = textOf(fields.text);
  if (text === undefined) throw damaged();
  return { kind: "program", text, view: viewOf(fields.view, text), example: stringOf(fields.example) };
}
