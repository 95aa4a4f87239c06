// Picks the names worth offering, in the worker, so that the page is not sent thousands.

import type { Completion } from "../generated/api";

export const MAX_OFFERED = 100;

/** Those that start with `prefix` in alphabetical order, and then those that do so in another case. */
export function best(names: Completion[], prefix: string): Completion[] {
  const rank = ({ name }: Completion) => (name === prefix ? 0 : name.startsWith(prefix) ? 1 : 2);
  return names.sort((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name)).slice(0, MAX_OFFERED);
}
