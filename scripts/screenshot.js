// Takes the README's picture from the built page: `npm run screenshot`.

import { join } from "node:path";
import { serve } from "../library/server.js";
import { withPage } from "./setup/browser.js";
import { root } from "./setup/shell.js";

const site = await serve(join(root, "dist"), 0);
try {
  await withPage(async (page) => {
    await page.setViewportSize({ width: 1040, height: 680 });
    await page.goto(`${site.url}#lesson/narrowing`);
    await page.getByRole("button", { name: "Close these notes" }).click();
    // With both parts picked and the steps unfolded, it shows the tints, the arrows and the derivation.
    const type = page.getByRole("group", { name: "Has type" });
    await type.getByRole("button", { name: "Int" }).click({ modifiers: ["Shift"] });
    await type.getByRole("button", { name: "Int", pressed: true }).waitFor();
    await page.getByRole("treeitem").click();
    await page.mouse.move(0, 0);
    for (const panel of ["#inspector", "#result"])
      await page.locator(`${panel}[aria-busy="false"]`).waitFor();
    await page.screenshot({ path: join(root, "docs", "screenshot.png") });
  });
} finally {
  site.close();
}
