// npm run bench [-- web book assignment schedule moving]: prints the tables of docs/performance.md.
import { execFileSync } from "node:child_process";
import { build } from "esbuild";

const WEB = "node_modules/.cache/plenum-bench.mjs";
const PARTS = {
  web: WEB,
  book: "tests/bench/book/run.js",
  assignment: "tests/bench/assignment/run.js",
  schedule: "tests/bench/schedule/run.js",
  moving: "tests/bench/moving/run.js",
};

await build({
  ...{ entryPoints: ["tests/bench/web/main.ts"], outfile: WEB, tsconfig: "tsconfig.json" },
  ...{ bundle: true, format: "esm", platform: "node", packages: "external" },
});
for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, part)) throw new Error(`the benchmarks are ${Object.keys(PARTS).join(", ")}`);
  console.log(`\n## ${part}\n`);
  execFileSync(process.execPath, [PARTS[part]], { stdio: "inherit" });
}
