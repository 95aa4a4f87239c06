import { expect, test } from "vitest";
import { Drafts } from "./drafts";
import { Shelf } from "./shelf";

/** As version 1 wrote it. Every later release must still read it. */
const SAMPLE =
  '{"version":1,"name":"sum.hz","text":"1 + 2","view":{"selection":[4,5],"mode":"dim","all":false},"edited":1790000000000,"aside":false}';

function draftsOf(stored: Record<string, string>) {
  const shelf = new Shelf(() => undefined);
  for (const [id, json] of Object.entries(stored)) shelf.set(`whytype.draft.${id}`, json);
  return new Drafts(shelf);
}

test("a version 1 draft is read", () => {
  expect(draftsOf({ a: SAMPLE }).latest()).toEqual({
    id: "a",
    name: "sum.hz",
    text: "1 + 2",
    view: { selection: [4, 5], mode: "dim", all: false },
    edited: 1790000000000,
    aside: false,
  });
});

test("damaged and newer drafts do not hide the others", () => {
  const drafts = draftsOf({ a: SAMPLE, b: "{", c: "null", d: SAMPLE.replace('"version":1', '"version":2') });
  expect(drafts.list().map(({ id }) => id)).toEqual(["a"]);
});
