// A slice, against the slow definition and against one check.

import { atMost, fastest, instantiate, inTurns, timeOnce, timesFaster, versus } from "./measure.js";
import { mixed, shapes, withDoubtfulCall } from "./programs.js";

const SAMPLED_OMISSIONS = 200;

const atEnd = (text) => ({ span: [text.length, text.length] });

function chunks(numbers, size) {
  return Array.from({ length: numbers.length / size }, (_, i) => numbers.slice(i * size, (i + 1) * size));
}

/**
 * The slow definition at its best works from the outside in. It tries each term that stays and each largest
 * one that goes, in a program that shrinks as it proceeds. This times an even sample of those tries.
 */
function slowDefinition(Document, text) {
  const document = new Document(text);
  const gaps = chunks(document.slicedProgram([atEnd(text)]).gaps, 2);
  const tokens = chunks(document.slice(atEnd(text)).spans, 3);
  const kept = new Map(
    tokens.map(([start, end]) => document.focus([start, end]).span).map((span) => [`${span}`, span]),
  );
  document.free();

  const tries = [...gaps, ...kept.values()].sort((a, b) => a[0] - b[0]);
  const sample = tries.filter((_, i) => i % Math.ceil(tries.length / SAMPLED_OMISSIONS) === 0);
  const times = sample.map((tried) => {
    const omitted = [...gaps.filter(([, end]) => end <= tried[0]), tried];
    const pieces = omitted.map(([start], i) => `${text.slice(omitted[i - 1]?.[1] ?? 0, start)}?`);
    const program = pieces.join("") + text.slice(tried[1]);
    return Math.min(...[1, 2, 3].map(() => timeOnce(() => new Document(program).free())));
  });
  return (times.reduce((sum, time) => sum + time) / times.length) * tries.length;
}

export async function* slicing() {
  const { Document } = await instantiate();
  const timeSlice = (text, question = atEnd(text)) => {
    const document = new Document(text);
    const time = fastest(() => document.slice(question));
    document.free();
    return time;
  };

  const [fast, slow] = [timeSlice(mixed(1_000)), slowDefinition(Document, mixed(1_000))];
  const measure = "The largest slice against the slow definition, 1,000 lines";
  yield { measure, figures: versus(fast, slow), ...timesFaster(1_000, slow / fast) };

  const againstCheck = (measure, text, question) => {
    const [slice, check] = inTurns(
      () => timeSlice(text, question),
      () => fastest(() => new Document(text).free()),
    );
    return { measure, figures: versus(slice, check), ...atMost(1, slice / check) };
  };
  for (const [name, generate] of Object.entries(shapes)) {
    yield againstCheck(`The largest slice against a check, 10,000 lines: ${name}`, generate(10_000));
  }
  const { text, span } = withDoubtfulCall(10_000);
  yield againstCheck("A slice that is checked again, against a check, 10,000 lines", text, { span });
}
