// Takes the README's picture from the built page: `npm run screenshot`.

import { join } from "node:path";
import { serve } from "../library/server.js";
import { withPage } from "./setup/browser.js";
import { root } from "./setup/shell.js";

const site = await serve(join(root, "dist"), 0);
try {
  await withPage(async (page) => {
    await page.setViewportSize({ width: 1280, height: 620 });
    await page.goto(site.url);
    for (const panel of ["#inspector", "#result"])
      await page.locator(`${panel}[aria-busy="false"]`).waitFor();
    await page.screenshot({ path: join(root, "docs", "screenshot.png") });
  });
} finally {
  site.close();
}
