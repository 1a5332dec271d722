// npm run simulate -- --seed N --steps M: builds the simulation, and runs it.

import { spawnSync } from "node:child_process";
import { build } from "esbuild";

const PROGRAM = "node_modules/.cache/plenum-simulation.mjs";

await build({
  ...{ entryPoints: ["tests/simulation/main.ts"], outfile: PROGRAM, tsconfig: "tsconfig.json" },
  ...{ bundle: true, format: "esm", platform: "node", packages: "external", sourcemap: "inline" },
});
const flags = ["--enable-source-maps", PROGRAM, ...process.argv.slice(2)];
// As in the web process, queries are prepared, and Prisma records no stack for each.
const env = { ...process.env, NODE_ENV: "production", PLENUM_PORT: "1" };
process.exit(spawnSync(process.execPath, flags, { stdio: "inherit", env }).status ?? 1);
