import { expect, test } from "vitest";
import { pickPart, readSelection, targetOf, writeSelection } from "./selection";

test.each([
  ["3", { subject: "3" }],
  ["failed:from", { subject: "failed", side: "from" }],
  ["12:to:root,0.1", { subject: "12", side: "to", parts: ["", "0.1"] }],
  ["witness.2:to", { subject: "witness.2", side: "to" }],
])("links keep writing a selected cast as %s", (written, selection) => {
  expect(readSelection(written)).toEqual(selection);
  expect(writeSelection(readSelection(written) ?? { subject: "" })).toBe(written);
});

test.each(["", "-1", "3:left", "3:to:", "99999999999", "witness."])("%j selects nothing", (written) => {
  expect(readSelection(written)).toBeUndefined();
});

test("a witness is for the whole program or for one problem", () => {
  expect(["witness", "witness.0", "failed"].map(targetOf)).toEqual([{}, { diagnostic: 0 }, undefined]);
});

test("components combine on one side only, and a second pick takes one back", () => {
  const picked = { side: "to", parts: ["0"] } satisfies Parameters<typeof pickPart>[0];
  expect(pickPart(picked, "to", "1", true).parts).toEqual(["0", "1"]);
  expect(pickPart(picked, "to", "1", false).parts).toEqual(["1"]);
  expect(pickPart(picked, "from", "1", true).parts).toEqual(["1"]);
  expect(pickPart(picked, "to", "0", true)).toEqual({ side: "to" });
});
