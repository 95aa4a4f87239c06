// Measures how often `whytype witness` finds a failing input, and runs each one to see that it fails.
//
//   node scripts/witness-rates.js BINARY FOLDER [--list]
//
// Files named `*.typed.hazel` count as annotated. In a program that has a conflict and no mismatch, the
// search is for its first conflict. `--list` names each program without a witness.

import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const [binary, folder, flag] = process.argv.slice(2);
if (!folder) {
  console.error("usage: node scripts/witness-rates.js BINARY FOLDER [--list]");
  process.exit(2);
}

const ask = (command, input, flags = []) =>
  JSON.parse(execFileSync(binary, [command, "-", "--json", ...flags], { input }));

/** What the program has, and the flags that ask about that. */
function problem(input) {
  // `check` exits with 1 when it finds an error, so its status is not a failure.
  const { stdout } = spawnSync(binary, ["check", "-", "--json"], { input });
  const codes = JSON.parse(stdout).diagnostics.map(({ code }) => code);
  if (codes.includes("mismatch")) return ["a mismatch"];
  if (codes.includes("conflict")) return ["a conflict", ["--diagnostic", `${codes.indexOf("conflict")}`]];
  return ["neither"];
}

function verdict({ status, reason, program }) {
  if (status === "found") return ask("run", program).status === "cast-failure" ? "found" : "FALSE";
  return status === "none" ? `none (${reason})` : status;
}

const groups = {};
const names = readdirSync(folder).filter((name) => name.endsWith(".hazel"));
for (const name of names.sort()) {
  const text = readFileSync(join(folder, name));
  const kind = name.endsWith(".typed.hazel") ? "annotated" : "unannotated";
  const [has, flags] = problem(text);
  const group = `${kind}, with ${has}`;
  const witness = ask("witness", text, flags);
  const answer = verdict(witness);
  groups[group] ??= [];
  groups[group].push(answer);
  if (answer === "FALSE") process.exitCode = 1;
  if (flag === "--list" && answer !== "found")
    console.log(`${name}\t${group}\t${answer}\t${witness.message}`);
}

for (const [group, answers] of Object.entries(groups).sort()) {
  console.log(`${group}: ${answers.length} programs`);
  for (const answer of [...new Set(answers)].sort()) {
    const count = answers.filter((other) => other === answer).length;
    console.log(`  ${answer}: ${count} (${((100 * count) / answers.length).toFixed(1)}%)`);
  }
}
