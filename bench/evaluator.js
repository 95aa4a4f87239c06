// The native evaluator against CPython.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { atMost, native, versus } from "./measure.js";

/** Python's lists are pairs here, `(head, tail)`, so that both sides do the same work. */
const PROGRAMS = {
  Fibonacci: {
    hazel: "let fib : Int -> Int = fun n -> if n < 2 then n else fib(n - 1) + fib(n - 2) in fib(26)",
    python: `
def fib(n): return n if n < 2 else fib(n - 1) + fib(n - 2)
def main(): return fib(26)`,
  },
  lists: {
    hazel: `
let up_to : Int -> [Int] = fun n -> if n == 0 then [] else n :: up_to(n - 1) in
let map : (Int -> Int, [Int]) -> [Int] = fun (f, l) -> case l | [] => [] | h :: t => f(h) :: map(f, t) end in
let sum : [Int] -> Int = fun l -> case l | [] => 0 | h :: t => h + sum(t) end in
let laps : Int -> Int = fun n -> if n == 0 then 0 else sum(map(fun x -> x * 2, up_to(500))) + laps(n - 1) in
laps(200)`,
    python: `
def up_to(n): return None if n == 0 else (n, up_to(n - 1))
def map(f, l):
    if l is None: return None
    h, t = l
    return (f(h), map(f, t))
def sum(l):
    if l is None: return 0
    h, t = l
    return h + sum(t)
def laps(n): return 0 if n == 0 else sum(map(lambda x: x * 2, up_to(500))) + laps(n - 1)
def main(): return laps(200)`,
  },
};

const withoutAnnotations = (hazel) => hazel.replace(/ : [^=]+= fun/g, " = fun");

const TIMER = `
import time, timeit
print(1000 * min(timeit.repeat(main, timer=time.process_time, number=1, repeat=10)))
print(main())`;

export function* evaluator() {
  for (const [name, { hazel, python }] of Object.entries(PROGRAMS)) {
    const [time, result] = execFileSync("python3", ["-c", python + TIMER], { encoding: "utf8" }).split(
      /\r?\n/,
    );
    for (const [style, text] of Object.entries({
      annotated: hazel,
      "with casts": withoutAnnotations(hazel),
    })) {
      const ours = native("run", text);
      assert.equal(ours.result, result);
      const measure = `The evaluator against CPython: ${name}, ${style}`;
      yield { measure, figures: versus(ours.time, Number(time)), ...atMost(2, ours.time / Number(time)) };
    }
  }
}
