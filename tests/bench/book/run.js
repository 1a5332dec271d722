// Times the book. Run `npm run setup` first; docs/performance.md has the method. Linux only: it reads /proc.
import { execFileSync } from "node:child_process";
import { build } from "esbuild";

const outfile = "dist/bench-book.js";
await build({
  entryPoints: ["tests/bench/book/measure.ts"],
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
});
for (const size of process.argv.length > 2 ? process.argv.slice(2) : ["42", "2000"])
  execFileSync(process.execPath, [outfile, size], { stdio: "inherit" });
