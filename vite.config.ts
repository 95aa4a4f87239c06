import { defineConfig } from "vitest/config";
import {
  contentSecurityPolicy,
  examples,
  noParserFramework,
  reference,
  serviceWorker,
} from "./web/build/plugins.ts";

const port = Number(process.env.PORT ?? 5173);
/** Terser takes most of the build's few seconds, which is no cause for a warning. */
const rolldownOptions = { output: { minify: true }, checks: { bundlerTimings: false } };

export default defineConfig({
  // Relative addresses let the site work from any sub-path.
  base: "./",
  appType: "mpa",
  publicDir: false,
  plugins: [examples, reference, contentSecurityPolicy, serviceWorker, noParserFramework],
  build: {
    // The content security policy allows no data: addresses.
    assetsInlineLimit: 0,
    modulePreload: false,
    // Terser and then the bundler's own minifier give less than either does alone.
    minify: "terser",
    terserOptions: { compress: { passes: 2 } },
    rolldownOptions,
  },
  worker: { format: "es", rolldownOptions },
  server: { port, watch: { ignored: ["**/target/**"] } },
  preview: { port },
  test: { include: ["web/**/*.test.ts"], testTimeout: 60_000 },
});
