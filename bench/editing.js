// An edit, against TypeScript's language service and against our native build.

import assert from "node:assert/strict";
import ts from "typescript";
import { atMost, fastest, instantiate, inTurns, native, timesFaster, versus } from "./measure.js";
import { middleOf, mixed, mixedInTypeScript } from "./programs.js";

const WARM_RUNS = 30;

/** Changes one digit and says which, so that the service can keep the rest of its syntax tree. */
function typescriptEdit(original) {
  const digit = original.indexOf("> 10", middleOf(original)) + 3;
  const change = ts.createTextChangeRange(ts.createTextSpan(digit, 1), 1);
  const options = { strict: true, lib: ["lib.es5.d.ts"], types: [] };
  let [text, version] = [original, 0];
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => ["main.ts"],
    getScriptVersion: (name) => String(name === "main.ts" ? version : 0),
    getScriptSnapshot: (name) =>
      name === "main.ts"
        ? Object.assign(ts.ScriptSnapshot.fromString(text), { getChangeRange: () => change })
        : ts.ScriptSnapshot.fromString(ts.sys.readFile(name)),
  });
  return () => {
    text = original.slice(0, digit) + (++version % 10) + original.slice(digit + 1);
    const problems = [
      ...service.getSyntacticDiagnostics("main.ts"),
      ...service.getSemanticDiagnostics("main.ts"),
    ];
    assert.equal(problems[0]?.messageText, undefined);
    assert(service.getQuickInfoAtPosition("main.ts", middleOf(text)));
  };
}

export async function* editing() {
  const { edit } = await instantiate();
  const text = mixed(1_000);
  assert.deepEqual(edit(text).report.diagnostics, []);
  const [theirs, local, largest] = inTurns(
    ...[typescriptEdit(mixedInTypeScript(1_000)), () => edit(text, middleOf(text)), () => edit(text)].map(
      (work) => () => fastest(work, WARM_RUNS),
    ),
  );
  for (const [slice, ours] of Object.entries({ "a local": local, "the largest": largest })) {
    const measure = `Edit with ${slice} slice against TypeScript, 1,000 lines`;
    yield { measure, figures: versus(ours, theirs), ...timesFaster(25, theirs / ours) };
  }
}

export async function* platforms() {
  const { edit } = await instantiate();
  for (const lines of [100, 1_000, 10_000]) {
    const text = mixed(lines);
    const [wasm, time] = inTurns(
      () => fastest(() => edit(text), WARM_RUNS),
      () => native("edit", text).time,
    );
    const measure = `WebAssembly against native, ${lines.toLocaleString("en")} lines`;
    yield { measure, figures: versus(wasm, time), ...atMost(2, wasm / time) };
  }
}
