// Checks what each file of examples/ claims, by asking the real module what the page would ask.

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { type Claim, parseExample, readExamples, type Scene } from "../build/example-file";
import { answer } from "../src/checker/answer";
import { tokensIn } from "../src/spans";
import { Document, initSync } from "../wasm/whytype";
import { observeRun } from "./observe-run";

initSync({ module: readFileSync(new URL("../wasm/whytype_bg.wasm", import.meta.url)) });

function observe({ text, view }: Scene) {
  const document = new Document(text);
  const { ask, panes, lighting, diagnostic } = answer(document, view, true);
  const ran = observeRun(text, view.cast);
  const tokens = (ran.lighting ?? lighting).layers
    .flatMap(({ spans }) => [...tokensIn(spans)])
    .sort((a, b) => a.from - b.from);
  const words = (lit: typeof tokens) =>
    [...new Map(lit.map(({ from, to }) => [from, text.slice(from, to)])).values()]
      .filter((word) => /[\w"]/.test(word))
      .join(" ");
  const steps = panes.filter(({ lit }) => lit).flatMap(({ slice }) => [...slice.steps, ...slice.unknowns]);
  const facts: Partial<Record<Claim, string>> = {
    ...Object.fromEntries(panes.map(({ id, slice }) => [id, slice.tokens.map(({ text }) => text).join("")])),
    ...ran.facts,
    lit: words(tokens),
    sources: words(tokens.filter(({ source }) => source)),
    problems: [...document.report().diagnostics, ...document.conflicts().map(({ diagnostic }) => diagnostic)]
      .map(({ code }) => code)
      .join(" "),
    says: [diagnostic?.message, diagnostic?.hint, ...ran.says, ...steps.map(({ text }) => text)].join("\n"),
  };
  document.free();
  return { ask, facts };
}

const files = readExamples();

describe.each(files)("$example.id", ({ scenes }) => {
  test.each(scenes)("$heading", (scene) => {
    const { says = "", ...claims } = scene.claims;
    const { ask, facts } = observe(scene);
    expect(scene.claims, "a section must claim something").not.toEqual({});
    expect(ask, "the question must fit the type").toEqual(scene.view.ask);
    expect(facts).toMatchObject({ problems: "", ...claims });
    expect(facts.says?.replaceAll("`", "")).toContain(says.replaceAll("`", ""));
  });
});

test("no two files share a link, and each lesson has something to try", () => {
  const examples = files.map(({ example }) => example);
  expect(new Set(examples.map(({ id }) => id)).size).toBe(examples.length);
  expect(examples.filter(({ id, task }) => id.startsWith("lesson/") && !task)).toEqual([]);
});

test.each([
  ["```\n1\n```", "must have one focus"],
  ["```\n⟦1⟧\n```\n- hsa: Int", 'and not "hsa"'],
  ["```\n⟦1⟧ + 1\n```\n- replace: `1` with `2`", "exactly once"],
])("a mistake in a file is reported with its name: %j", (body, cause) => {
  expect(() => parseExample("lessons/bad.md", `# Title\n\n${body}`)).toThrow(
    new RegExp(`^lessons/bad.md: .*${cause}`),
  );
});
