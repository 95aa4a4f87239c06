import { defineConfig } from "@playwright/test";
import chromium from "../../../playwright.config.ts";

// Playwright runs these tests, but drives only its own builds of Firefox and WebKit, which no registry has.
export default defineConfig({ ...chromium, testDir: ".", testMatch: "main-path.ts", timeout: 300_000 });
