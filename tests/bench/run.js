// npm run bench [-- web book assignment schedule manuscripts moving]: prints the tables of docs/performance.md.
import { execFileSync } from "node:child_process";
import { build } from "esbuild";

const WEB = "node_modules/.cache/plenum-bench.mjs";
const MANUSCRIPTS = "node_modules/.cache/plenum-bench-manuscripts.mjs";
const PARTS = {
  web: WEB,
  book: "tests/bench/book/run.js",
  assignment: "tests/bench/assignment/run.js",
  schedule: "tests/bench/schedule/run.js",
  manuscripts: MANUSCRIPTS,
  moving: "tests/bench/moving/run.js",
};

for (const [name, outfile] of Object.entries({ web: WEB, manuscripts: MANUSCRIPTS }))
  await build({
    ...{ entryPoints: [`tests/bench/${name}/main.ts`], outfile, tsconfig: "tsconfig.json" },
    ...{ bundle: true, format: "esm", platform: "node", packages: "external" },
  });
for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, part)) throw new Error(`the benchmarks are ${Object.keys(PARTS).join(", ")}`);
  console.log(`\n## ${part}\n`);
  execFileSync(process.execPath, [PARTS[part]], { stdio: "inherit" });
}
