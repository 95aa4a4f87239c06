import { expect, test } from "vitest";
import { Shelf } from "../store/shelf";
import { Progress } from "./progress";

const KEY = "whytype.progress";
/** As version 1 stores it. It must always be read. */
const SAMPLE = '{"version":1,"solved":["exercise/pair-type"],"shown":["exercise/one-part"]}';

function shelfWith(stored?: string) {
  const shelf = new Shelf(() => undefined);
  if (stored) shelf.set(KEY, stored);
  return shelf;
}

test("version 1 is read, and written as it was", () => {
  const progress = new Progress(shelfWith(SAMPLE));
  const marks = ["pair-type", "one-part", "payload"].map((name) => progress.markOf(`exercise/${name}`));
  expect(marks).toEqual(["solved", "shown", undefined]);
  expect(JSON.stringify(progress)).toBe(SAMPLE);
});

test("an exercise keeps its best mark, whichever tab or file it comes from", () => {
  const shelf = shelfWith();
  const [first, second] = [new Progress(shelf), new Progress(shelf)];
  first.record("exercise/one-part", "solved");
  second.merge(JSON.parse(SAMPLE));
  second.record("exercise/pair-type", "shown");
  expect(new Progress(shelf).toJSON()).toEqual({
    version: 1,
    solved: ["exercise/one-part", "exercise/pair-type"],
    shown: [],
  });
});

test.each(["{", "null", "[1]", '{"version":1,"solved":"all"}', '{"version":1,"solved":[1,null]}'])(
  "%s counts as no progress",
  (stored) => expect(new Progress(shelfWith(stored)).size).toBe(0),
);

test("what a newer version stored is left alone, until it is cleared", () => {
  const shelf = shelfWith('{"version":2}');
  const progress = new Progress(shelf);
  progress.record("exercise/payload", "solved");
  expect([progress.size, shelf.get(KEY)]).toEqual([1, '{"version":2}']);
  progress.clear();
  expect([progress.size, shelf.get(KEY)]).toEqual([0, undefined]);
});
