import { signal } from "@preact/signals";
import { expect, test } from "vitest";
import { Latest } from "./latest";

/** Doubles `number`, answering only when the test says so. */
function doubler() {
  const number = signal<number | undefined>(1);
  const asked: number[] = [];
  let reply = () => {};
  const latest = new Latest(
    () => (number.value === undefined ? undefined : [Math.abs(number.value)]),
    ([n]) => {
      asked.push(n);
      return new Promise<number>((resolve) => {
        reply = () => resolve(n * 2);
      });
    },
  );
  const answer = async () => {
    reply();
    await Promise.resolve();
  };
  return { number, asked, latest, answer };
}

test("of a burst only the first and last are asked, and only the last is answered", async () => {
  const { number, asked, latest, answer } = doubler();
  const heard: number[] = [];
  latest.onAnswer((doubled) => heard.push(doubled));
  for (const next of [2, 3, 4]) number.value = next;
  await answer();
  expect([latest.pending, latest.last]).toEqual([true, undefined]);
  await answer();
  expect({ asked, heard, current: latest.current }).toEqual({ asked: [1, 4], heard: [8], current: 8 });
});

test("the last answer stays until the next, or until nothing is asked", async () => {
  const { number, latest, answer } = doubler();
  await answer();
  number.value = 2;
  expect([latest.current, latest.last]).toEqual([undefined, 2]);
  number.value = undefined;
  await answer();
  expect([latest.pending, latest.last]).toEqual([false, undefined]);
});

test("a question with the same parts is not asked again", async () => {
  const { number, asked, latest, answer } = doubler();
  await answer();
  number.value = -1;
  expect([asked, latest.current]).toEqual([[1], 2]);
});
