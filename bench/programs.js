// Generated programs. The last word of each has a slice that reaches back through all of it.

const LINES_PER_BLOCK = 20;

const hazelBlock = (i) => `type Shape${i} = Dot${i} + Circle${i}(Int) + Box${i}(Int, Int) in
let area${i} = fun shape : Shape${i} ->
  case shape
  | Dot${i} => 0
  | Circle${i}(r) => 3 * r * r
  | Box${i}(w, h) => w * h
  end in
let total${i} : [Shape${i}] -> Int = fun shapes ->
  case shapes
  | [] => 0
  | first :: rest => area${i}(first) + total${i}(rest)
  end in
let swap${i} = typfun a -> fun (x : a, y : String) -> (y, x) in
let shapes${i} = [Dot${i}, Circle${i}(${i}), Box${i}(2, 3)] in
let (name${i}, size${i}) = swap${i}@<Int>(total${i}(shapes${i}), "shapes") in
let row${i} = (title=name${i} ++ "!", large=size${i} > 10) in
let (count${i}, log${i}) = state${i - 1} in
let state${i} =
  if row${i}.large then (count${i}, log${i})
  else (count${i}, log${i} @ []) in
`;

const typescriptBlock = (
  i,
) => `type Shape${i} = { is: "dot" } | { is: "circle"; r: number } | { is: "box"; w: number; h: number };
const area${i} = (shape: Shape${i}) => {
  switch (shape.is) {
    case "dot": return 0;
    case "circle": return 3 * shape.r * shape.r;
    case "box": return shape.w * shape.h;
  } };
const total${i} = (shapes: Shape${i}[]): number => {
  if (shapes.length === 0) return 0;
  const [first, ...rest] = shapes;
  return area${i}(first) + total${i}(rest);
};
const swap${i} = <A>(x: A, y: string): [string, A] => [y, x];
const shapes${i}: Shape${i}[] = [{ is: "dot" }, { is: "circle", r: ${i} }, { is: "box", w: 2, h: 3 }];
const [name${i}, size${i}] = swap${i}<number>(total${i}(shapes${i}), "shapes");
const row${i} = { title: name${i} + "!", large: size${i} > 10 };
const [count${i}, log${i}] = state${i - 1};
const state${i} =
  row${i}.large ? ([count${i}, log${i}] as const)
  : ([count${i}, [...log${i}]] as const);
`;

export const numbered = (count, line) => Array.from({ length: count }, (_, i) => line(i + 1)).join("");

/** Sums, matches, recursion, polymorphism, tuples, labels and lists. */
export function mixed(lines) {
  const blocks = lines / LINES_PER_BLOCK;
  return `let state0 = (0, ["start"]) in ${numbered(blocks, hazelBlock)}state${blocks}`;
}

/** `mixed`, line for line. */
export function mixedInTypeScript(lines) {
  const blocks = lines / LINES_PER_BLOCK;
  return `const state0: [number, string[]] = [0, ["start"]]; ${numbered(blocks, typescriptBlock)}state${blocks}`;
}

/** A position in the middle of either `mixed` program, whose slice stays within its block. */
export const middleOf = (text) => text.indexOf(" > 10", text.length / 2) - 1;

const chain = (definition) => (lines) =>
  `let x0 = (1, [true]) in ${numbered(lines, (i) => `let x${i} = ${definition(`x${i - 1}`)} in\n`)}x${lines}`;

export const shapes = {
  "mixed forms": mixed,
  "a chain of `let`": chain((last) => last),
  "a chain of joins": chain((last) => `if true then ${last} else (1, [])`),
  "shared branches": chain((last) => `if true then ${last} else ${last}`),
  "one `case`": (lines) =>
    `type T = ${numbered(lines, (i) => `+ C${i} `)}in let x = case C1\n${numbered(lines, (i) => `| C${i} => ${i}\n`)}end in x`,
};

/** `mixed`, and then an ill-typed recursive function. The slice of its call has to be checked again. */
export function withDoubtfulCall(lines) {
  const definition = "let f = fun n -> if true then 2.5 else if true then 1.5 else f(n) + 1 in";
  const text = mixed(lines).replace(/\w+$/, `${definition} $&`);
  const start = text.lastIndexOf("f(n)");
  return { text, span: [start, start + "f(n)".length] };
}
