import { expect, test } from "vitest";
import { readHazelLink } from "./hazel-link";

const PROGRAM = 'let s = "50% é & more" in\n1 + 2 # ¿ #';
const once = encodeURIComponent(PROGRAM);
const twice = encodeURIComponent(once);

test.each([
  `https://hazel.org/build/dev/?name=My%2520sum&share=${twice}`,
  `https://hazel.org/build/dev/?name=My%20sum&share=${once}`,
  `https://hazel.org/build/dev/?${new URLSearchParams({ share: PROGRAM, name: "My sum" })}`,
  ` http://www.hazel.org?name=My+sum&share=${twice}#top\n`,
  `hazel.org/build/dev/index.html?name=My+sum&share=${twice.replace("%250A", "%250D%250A")}`,
])("%s holds the program", (address) => {
  expect(readHazelLink(address)).toEqual({ name: "My sum", text: PROGRAM });
});

test.each([
  "https://hazel.org/build/dev/",
  "https://hazel.org/?name=a",
  "https://nothazel.org/?share=1",
  "https://hazel.org.example.com/?share=1",
  "1 # from https://hazel.org/?share=1 #",
])("%s is no share link", (address) => {
  expect(readHazelLink(address)).toBeUndefined();
});
