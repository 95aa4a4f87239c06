import { expect, test } from "vitest";
import { BackupError, restoreBackup, writeBackup } from "./backup";
import { Drafts } from "./drafts";
import { Shelf } from "./shelf";

/** As version 1 wrote it. Every later release must still read it. */
const SAMPLE =
  '{"format":"whytype-drafts","version":1,"drafts":[{"id":"a","version":1,"name":"sum.hz","text":"1 + 2","view":{"selection":[4,5],"mode":"dim","all":false},"edited":1790000000000,"aside":false}],"progress":{"any":"thing"}}';
const DRAFT = {
  id: "a",
  name: "sum.hz",
  text: "1 + 2",
  view: { selection: [4, 5], mode: "dim", all: false },
  edited: 1790000000000,
  aside: false,
};

const noDrafts = () => new Drafts(new Shelf(() => undefined));

test.each([SAMPLE, `\ufeff${SAMPLE}\r\n`])("a version 1 file is read, and written the same", (file) => {
  const drafts = noDrafts();
  const { added, progress } = restoreBackup(file, drafts);
  expect([added, drafts.list()]).toEqual([1, [DRAFT]]);
  expect(JSON.parse(writeBackup(drafts, progress))).toEqual(JSON.parse(SAMPLE));
});

test("a draft that has changed since is kept beside the file's, however often that is read", () => {
  const drafts = noDrafts();
  drafts.write({ ...DRAFT, text: "1 + 23", edited: DRAFT.edited + 1 });
  expect(restoreBackup(SAMPLE, drafts)).toMatchObject({ added: 1, present: 0 });
  expect(restoreBackup(SAMPLE, drafts)).toMatchObject({ added: 0, present: 1 });
  expect(drafts.list().map(({ text }) => text)).toEqual(["1 + 23", "1 + 2"]);
});

test("drafts that cannot be read are counted, and do not hide the others", () => {
  const file = SAMPLE.replace("[{", '[null,{"version":2,"text":"1"},{');
  expect(restoreBackup(file, noDrafts())).toMatchObject({ added: 1, unreadable: 2 });
});

test.each([
  ["1 + 2", /not a file of/],
  ['{"version":1}', /not a file of/],
  [SAMPLE.slice(0, 80), /cut off/],
  [SAMPLE.replace('"drafts":', '"other":'), /damaged/],
  [SAMPLE.replace('"version":1', '"version":2'), /newer version/],
])("%s is refused by its cause", (file, cause) => {
  const restore = () => restoreBackup(file, noDrafts());
  expect(restore).toThrow(BackupError);
  expect(restore).toThrow(cause);
});
