// Links with damaged characters, and sound links around damaged contents. FUZZ_SEED and FUZZ_CASES ask for more.

import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { LinkError, readLink } from "./link";

const CASES = Number(process.env.FUZZ_CASES ?? 500);

const CONTENTS = `{"text":"let p = (1, true) in\\r\\np","example":"lesson/narrowing","view":{"selection":[0,3],
  "mode":"fold","all":true,"pin":[21,22],"hidden":[4],"cast":"3","unfolded":{"has":["0.1"]},
  "ask":{"pane":"has","text":"?","parts":["1"],"alternative":1,"within":[{"parts":["0"],"alternative":2}]}}}`;
const VALUES =
  'null true -1 0.5 23 1e99 4294967296 "" "\\ud800" "\\ufeff" "__proto__" [] [null] [9,2] {}'.split(" ");
const CHARACTERS = ["", ..."#v1.09Az-_=%/ é🙂"];

let state = Number(process.env.FUZZ_SEED ?? 0);

/** A linear congruential generator, so that a failure can be repeated. */
function below(limit: number) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * limit);
}

function damage(text: string, part: RegExp, replacements: string[], oneIn: number) {
  return text.replace(part, (old) =>
    below(oneIn) === 0 ? (replacements[below(replacements.length)] ?? "") : old,
  );
}

function linkAround(json: string) {
  const data = deflateSync(json).toString("base64url");
  return `#v1.${data.length}.${data}`;
}

async function expectRefusedOrUsable(fragment: string) {
  const link = await readLink(fragment).catch((error) => {
    expect(error, fragment).toBeInstanceOf(LinkError);
  });
  if (link?.kind !== "program") return;
  const { selection, pin = [], hidden = [], ask } = link.view;
  for (const offset of [...selection, ...pin, ...hidden]) {
    expect(Number.isInteger(offset) && offset >= 0 && offset <= link.text.length, fragment).toBe(true);
  }
  // The checker takes these as 32-bit numbers.
  for (const { alternative = 0 } of ask ? [ask, ...(ask.within ?? [])] : []) {
    expect(alternative >>> 0, fragment).toBe(alternative);
  }
}

test("a damaged link is refused, or opens with a view that fits its text", { timeout: 0 }, async () => {
  const values = /(?<=[:[,])(?:"[^"]*"(?!:)|\w+|\[[^[\]]*\]|\{[^{}]*\})/g;
  for (let count = 0; count < CASES; count++) {
    await expectRefusedOrUsable(linkAround(damage(CONTENTS, values, VALUES, 6)));
    await expectRefusedOrUsable(linkAround(damage(CONTENTS, /\d+/g, VALUES, 4)));
    await expectRefusedOrUsable(damage(linkAround(CONTENTS), /./g, CHARACTERS, 200));
  }
});
