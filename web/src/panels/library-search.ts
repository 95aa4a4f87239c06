import type { LibraryEntry } from "../generated/api";

const squeezed = (text: string) => text.toLowerCase().replace(/[\s_]/g, "");

/** The entries that a name, a piece of a type or some words could mean. Those named so come first. */
export function searchLibrary(entries: LibraryEntry[], query: string): LibraryEntry[] {
  const wanted = squeezed(query);
  const words = query.toLowerCase().trim().split(/\s+/);
  const waysToMatch: ((entry: LibraryEntry) => boolean)[] = [
    ({ name }) => squeezed(name) === wanted,
    ({ name }) => squeezed(name).startsWith(wanted),
    ({ name }) => squeezed(name).includes(wanted),
    ({ type, general }) => [type, general].some((each) => squeezed(each) === wanted),
    ({ type, general }) => [type, general].some((each) => squeezed(each).includes(wanted)),
    ({ name, group, description }) =>
      words.every((word) => `${name} ${group} ${description}`.toLowerCase().includes(word)),
  ];
  return [...new Set(waysToMatch.flatMap((matches) => entries.filter(matches)))];
}
