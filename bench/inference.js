// Inference, against one check and at its limits.

import { atMost, fastest, figure, instantiate, inTurns, timeOnce, versus } from "./measure.js";
import { mixed, numbered, shapes } from "./programs.js";

const RUNS = 6;

/** Only `mixed` has annotations, and these are their forms. */
const withoutAnnotations = (text) => text.replace(/ : (\[\w+\] -> )?\w+/g, "");

/**
 * Asking for the conflicts solves the program, and does little else if there are none. The time is an average over
 * `count` documents, since the clock is too coarse for one small one.
 */
function timeInference(Document, text, count) {
  const once = () => {
    const documents = Array.from({ length: count }, () => new Document(text));
    const time = timeOnce(() => documents.map((document) => document.conflicts()));
    for (const document of documents) document.free();
    return time / count;
  };
  return Math.min(...Array.from({ length: RUNS }, once));
}

async function* costs() {
  for (const [name, generate] of Object.entries(shapes)) {
    const { Document } = await instantiate();
    const [small, large] = [1_000, 10_000].map((lines) => withoutAnnotations(generate(lines)));
    const [ofSmall, ofLarge, check] = inTurns(
      () => timeInference(Document, small, 10),
      () => timeInference(Document, large, 1),
      () => fastest(() => new Document(large).free()),
    );
    yield {
      measure: `Inference against a check, 10,000 lines without annotations: ${name}`,
      figures: versus(ofLarge, check),
      ...atMost(2, ofLarge / check),
    };
    yield {
      measure: `Inference, 10,000 lines against 1,000: ${name}`,
      figures: versus(ofLarge, ofSmall),
      ...atMost(12, ofLarge / ofSmall),
    };
  }
}

async function* memory() {
  const { Document, megabytes } = await instantiate();
  const text = withoutAnnotations(mixed(10_000));
  const document = new Document(text);
  document.conflicts();
  document.slice({ span: [text.length, text.length], inferred: true });
  const measure = "Memory at 10,000 lines, with inference and one of its slices";
  yield { measure, figures: "with the 8 MB stack", ...atMost(60, megabytes(), " MB") };
}

function explainConflicts(document) {
  const [first, conflicts] = [document.report().diagnostics.length, document.conflicts()];
  for (const position of conflicts.keys()) {
    for (const side of [0, 1]) document.slice({ diagnostic: first + position, side });
  }
}

const extremes = [
  {
    measure: "A conflict at the end of 10,000 definitions, with both sides",
    text: `let f0 = fun n -> n * 2 in ${numbered(10_000, (i) => `let f${i} = fun x -> f${i - 1}(x) in\n`)}f10000("4")`,
    ask: explainConflicts,
    seconds: 3,
  },
  {
    measure: "2,000 conflicts, each with both sides",
    text: `${numbered(2_000, (i) => `let f${i} = fun n -> n * 2 in let v${i} = f${i}("4") in\n`)}0`,
    ask: explainConflicts,
    seconds: 3,
  },
  {
    measure: "Inferring types that square at each of 60 `let`s",
    text: `let f0 = fun x -> (x, x) in ${numbered(60, (i) => `let f${i} = fun x -> f${i - 1}(f${i - 1}(x)) in `)}f60`,
    ask: (document) => document.infer(),
    seconds: 1,
  },
];

export async function* inference() {
  yield* costs();
  yield* memory();
  const { Document } = await instantiate();
  for (const { measure, text, ask, seconds } of extremes) {
    const once = () => {
      const document = new Document(text);
      ask(document);
      document.free();
    };
    const time = fastest(once, 3);
    yield { measure, figures: `${figure(time)} ms`, ...atMost(seconds, time / 1_000, " s") };
  }
}
