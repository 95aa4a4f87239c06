// A worker has much less stack than a native program, so the limits on nesting are tried here too.

import { expect, test } from "./driver";

const nest = (levels: number, open: string, core: string, close: string) =>
  open.repeat(levels) + core + close.repeat(levels);

const deepPattern = (levels: number) => `let ${nest(levels, "(_, ", "x", ")")} = ? in ⟦true⟧`;

test("500 levels of nesting are checked", async ({ app }) => {
  const tuple = `${nest(500, "(1, ", "1", ")")}; ⟦true⟧`;
  const list = `type L = N + C(Int, L) in ${nest(500, "C(1, ", "N", ")")}; ⟦true⟧`;
  for (const program of [tuple, list, deepPattern(500)]) {
    await app.open(program);
    await expect(app.part("Bool")).toBeVisible();
  }
});

test("nesting that the browser has no stack for is refused, and the next program is checked", async ({
  app,
}) => {
  await app.open(nest(1_001, "(1, ", "1", ")"));
  await expect(app.alert).toContainText(/cannot be checked.*nested deeper than the limit/);
  await app.paste("true");
  await expect(app.part("Bool")).toBeVisible();
});
