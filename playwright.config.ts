import { defineConfig } from "@playwright/test";
import { systemChromium } from "./scripts/setup/browser.js";

export default defineConfig({
  testDir: "web/tests",
  testMatch: "*.spec.ts",
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  // Generous, so that a busy machine fails no test.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    actionTimeout: 20_000,
    launchOptions: { executablePath: systemChromium() },
    permissions: ["clipboard-read", "clipboard-write"],
    // It would answer the requests that tests intercept. Those about it allow it again.
    serviceWorkers: "block",
  },
});
