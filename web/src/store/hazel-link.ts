// The links that Hazel's own editor shares. Their query holds the whole program, so nothing is fetched.

import { textOf } from "./stored-view";

const HAZEL_ADDRESS = /^(?:https?:\/\/)?(?:[\w-]+\.)*hazel\.org(?:\/[^\s?#]*)?\?([^\s#]*)(?:#\S*)?$/i;

export interface HazelProgram {
  name?: string;
  text: string;
}

/** Hazel encodes a parameter before it puts it in the query, which encodes it again. */
function decodedAgain(parameter: string): string {
  try {
    return decodeURIComponent(parameter);
  } catch {
    return parameter;
  }
}

/** The program in a share link of hazel.org, or undefined if `address` is anything else. */
export function readHazelLink(address: string): HazelProgram | undefined {
  const query = new URLSearchParams(HAZEL_ADDRESS.exec(address.trim())?.[1]);
  const text = textOf(decodedAgain(query.get("share") ?? ""));
  return text ? { name: decodedAgain(query.get("name") ?? "") || undefined, text } : undefined;
}
