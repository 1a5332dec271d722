#!/usr/bin/env node
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const entry = new URL("../dist/cli.js", import.meta.url);
if (!existsSync(entry)) {
  console.error("plenum: not built yet; run `npm run setup` first.");
  process.exit(1);
}
process.env.PLENUM_ROOT = fileURLToPath(new URL("..", import.meta.url));
await import(entry.href);
