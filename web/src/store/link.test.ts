import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { START, type View } from "../view";
import { LinkError, readLink, writeLink } from "./link";

const text = 'let p = ("🙂", 1) in p';
const view: View = {
  selection: [0, 3],
  mode: "fold",
  all: true,
  pin: [21, 22],
  ask: { pane: "has", parts: ["1"], alternative: 1, within: [{ parts: ["0", "1"], alternative: 2 }] },
  unfolded: { has: ["0.1"] },
  hidden: [4],
  cast: "3",
};
const shared = { text, view, example: "lesson/narrowing" };

/** As version 1 wrote it. Every later release must still read it. */
const SAMPLE =
  "#v1.270.eJxtzzFuwzAMBdCrCH9qAaKNnEwCepLEAxGxtVBFEiQlDmB46S069Yo5QsAsXTLz8ZN_QZdrh0OUbor5MC8H3P5-fw4gY19NSKaAcAkywy1oEuXYQ05w-w1tR8Ipe4HDZ44eBI4RrtezEEpQNFgahpHA7Vv3CyfVEzcQCtfe4PawUBG71MQ9XATOEubQp0fE8g83oCd4WMeVcE76g3g9o_nK3yx0NAXvRaN2I-HITetusRLkyqcS5dG-tZzeE9ea55C-sN4BKVlYgQ";

test("a version 1 link is read", async () => {
  expect(await readLink(SAMPLE)).toEqual({ kind: "program", ...shared });
});

test("so is one with an inferred type, a problem, a step and the switches", async () => {
  const sample =
    "#v1.212.eJw9jkEKwjAQRa9S_jqBiu0mC8FziItop1hskzKZ2ELp3Z2ouJuZ__5jNgitAoc-hypU9lQFGLwGWuA2JBrpLkMMcJfGtFcDn54lmH0gLeVECbvBzPE20gR3MEhCc0GE6Y8YDJ3OD59sY1tdZ8-SVIoaV-3TqsKOutLrOU4lKXBtj5-c86gWJ5xJXwghipdCfw8hnpnj8gP2_Q2K7kQP";
  expect(await readLink(sample)).toMatchObject({
    view: {
      ask: { pane: "uses" },
      problem: 1,
      step: { tree: "uses", id: "has-4-5", parts: ["0"] },
      expanded: { from: ["has-0-3"] },
      rules: true,
      annotated: true,
      noArrows: true,
    },
  });
});

test("a link gives back what was put in, even with punctuation after it", async () => {
  expect(await readLink(`${await writeLink(shared)}).`)).toEqual({ kind: "program", ...shared });
});

test("40 lines of dense code stay under 2,000 characters", async () => {
  const source = readFileSync(new URL("./link.ts", import.meta.url), "utf8");
  const lines = source.split("\n").filter((line) => line.trim().length > 20 && line.length < 80);
  expect(lines.length).toBeGreaterThanOrEqual(40);
  expect((await writeLink({ text: lines.slice(0, 40).join("\n"), view })).length).toBeLessThan(1900);
});

test("a link cut off anywhere says so", async () => {
  for (let length = 2; length < SAMPLE.length; length++) {
    await expect(readLink(SAMPLE.slice(0, length))).rejects.toThrow("cut off");
  }
});

test("a changed character is refused, and never opens another program", async () => {
  for (let at = 1; at < SAMPLE.length; at++) {
    const changed = `${SAMPLE.slice(0, at)}${SAMPLE[at] === "7" ? "A" : "7"}${SAMPLE.slice(at + 1)}`;
    const outcome = await readLink(changed).catch((error) => error);
    // A few bits are padding.
    if (!(outcome instanceof LinkError)) expect(outcome).toEqual({ kind: "program", ...shared });
  }
});

test("a view that makes no sense is dropped, and the program still opens", async () => {
  const nonsense = JSON.parse(
    '{"selection":[5,900],"mode":"x","pin":[-1,2],"ask":{"pane":7},"hidden":"a","cast":{}}',
  );
  expect(await readLink(await writeLink({ text, view: nonsense }))).toEqual({
    kind: "program",
    text,
    view: START,
  });
});

test("no link is made that could not be opened", async () => {
  await expect(writeLink({ text: " ".repeat(9 << 20), view })).rejects.toThrow("too large for a link");
});
