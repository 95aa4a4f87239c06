// Finding the fixes of a whole program, from its text.

import { existsSync, readFileSync } from "node:fs";
import { atMost, fastest, figure, instantiate, timeOnce } from "./measure.js";
import { mixed } from "./programs.js";

/** Students' programs, one JSON object a line, each with the ill-typed text in `bad`. */
const STUDENTS = process.env.WHYTYPE_STUDENTS;

const lines = (count, line) => `${Array.from({ length: count }, (_, i) => line(i)).join("\n")}\n0`;

const large = {
  "one slip in 10,000 lines": mixed(10_000).replace('(shapes250), "shapes")', '(shapes250))("shapes")'),
  "2,000 errors": lines(2_000, (i) => `let x${i} = sqrt(${i}) in`),
  "2,000 conflicts": lines(2_000, (i) => `let x${i} = (fun n -> n * 2)("${i}") in`),
};

export async function* fixes() {
  const { Document } = await instantiate();
  const mistakes = (text) => {
    const document = new Document(text);
    const found = document.mistakes();
    document.free();
    return found;
  };

  for (const [name, text] of Object.entries(large)) {
    const found = mistakes(text);
    const figures = `${found.filter(({ fixes }) => fixes?.length).length} of ${figure(found.length)} get a fix`;
    const time = fastest(() => mistakes(text), 3);
    yield { measure: `Fixes: ${name}`, figures, ...atMost(1_000, time, " ms") };
  }

  if (!STUDENTS || !existsSync(STUDENTS)) return;
  const programs = readFileSync(STUDENTS, "utf8").trim().split("\n");
  const times = programs.map((line) => JSON.parse(line).bad).map((text) => timeOnce(() => mistakes(text)));
  times.sort((a, b) => a - b);
  const percentile = (share) => times[Math.ceil(share * times.length) - 1];
  yield {
    measure: `Fixes: 95th percentile of ${programs.length.toLocaleString("en")} students' programs`,
    figures: `median ${figure(percentile(0.5))} ms, slowest ${figure(percentile(1))} ms`,
    ...atMost(100, percentile(0.95), " ms"),
  };
}
