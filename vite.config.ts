import { defineConfig } from "vitest/config";
import { contentSecurityPolicy, examples, reference } from "./web/build/plugins.ts";
import { serviceWorker, startGuard } from "./web/build/scripts.ts";

const port = Number(process.env.PORT ?? 5173);

export default defineConfig({
  // Relative addresses let the site work from any sub-path.
  base: "./",
  appType: "mpa",
  publicDir: false,
  plugins: [examples, reference, contentSecurityPolicy, startGuard(), serviceWorker],
  build: {
    // The content security policy allows no data: addresses.
    assetsInlineLimit: 0,
    modulePreload: false,
    // The editor is most of the script, and is needed at once, so there is nothing to split off.
    chunkSizeWarningLimit: 800,
  },
  worker: { format: "es" },
  server: { port, watch: { ignored: ["**/target/**"] } },
  preview: { port },
  test: { include: ["web/**/*.test.ts"], testTimeout: 60_000 },
});
