#!/usr/bin/env node
// The `whytype-playground` command.

import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { serve } from "./server.js";

const USAGE = `Usage: whytype-playground [--port NUMBER]

Serves the playground on this machine. The port is 4173 unless given, and 0 takes any free one.`;

async function main() {
  const options = { port: { type: "string", default: "4173" }, help: { type: "boolean", short: "h" } };
  const { port, help } = parseArgs({ options }).values;
  if (help) return console.log(USAGE);
  if (!/^\d+$/.test(port) || Number(port) > 65535) {
    throw new Error(`The port has to be a number from 0 to 65535, not "${port}".`);
  }
  const site = fileURLToPath(new URL("../dist", import.meta.url));
  if (!existsSync(site))
    throw new Error(`${site} has not been built. Run \`npm run library\` in the checkout.`);
  const { url } = await serve(site, Number(port));
  console.log(`The playground is at ${url} (press Ctrl+C to stop)`);
}

main().catch((error) => {
  const cause =
    error.code === "EADDRINUSE" ? `Port ${error.port} is in use. Name another with --port.` : error.message;
  console.error(`whytype-playground: ${cause}`);
  process.exitCode = 2;
});
