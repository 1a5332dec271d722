// Usage, after `npm run setup -- --no-web`: node tests/bench/assignment/run.js [--quick]
// Times whole `plenum solve assignment` processes, checks each answer, and fails if a target is missed.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import loadHighs from "highs";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "plenum-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
const outfile = join(folder, "problems.mjs");
buildSync({ entryPoints: [here("../../core/solvers/assignment-problems.ts")], outfile, format: "esm" });
const { assess, largeProblem, linearProgramme } = await import(pathToFileURL(outfile));

function expectThat(holds, target) {
  if (holds) return;
  console.log(`  MISSED: ${target}`);
  process.exitCode = 1;
}

function measure(name, problem, { seconds, mebibytes, runs }) {
  const [input, output] = [join(folder, "problem.json"), join(folder, "solution.json")];
  writeFileSync(input, JSON.stringify(problem));
  const command = ["--import", here("usage.js"), here("../../../bin/plenum.js"), "solve", "assignment", input];
  const samples = Array.from({ length: runs }, () => {
    const start = performance.now();
    const run = spawnSync(process.execPath, [...command, "-o", output], {
      stdio: ["ignore", "ignore", "inherit", "pipe"],
    });
    const wall = (performance.now() - start) / 1000;
    if (run.status !== 0) throw new Error(`${name}: the solver failed`);
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(run.output[3]);
    return { wall, cpu: (userCPUTime + systemCPUTime) / 1e6, memory: maxRSS / 1024 };
  });
  const { wall, cpu, memory } = samples.sort((a, b) => a.wall - b.wall)[runs >> 1];
  const { total, missing, belowMinimum } = assess(problem, JSON.parse(readFileSync(output, "utf8")).assignments);
  console.log(`${name}: ${wall.toFixed(2)} s, CPU ${cpu.toFixed(2)} s, ${memory.toFixed(0)} MiB, total ${total}`);
  expectThat(missing + belowMinimum === 0, "a complete assignment");
  expectThat(wall <= seconds && memory <= mebibytes, `${seconds} s and ${mebibytes} MiB`);
  return { wall, total };
}

const shared = here("../../../../shared/data/assignment/synthetic-2000x400.json");
const medium = existsSync(shared)
  ? JSON.parse(readFileSync(shared, "utf8"))
  : largeProblem({ papers: 2000, reviewers: 400 });
const ours = measure("2,000 × 400", medium, { seconds: 1, mebibytes: 200, runs: 5 });

const SHAPES = {
  "whole scores": {},
  "fractional scores": { real: true },
  "few popular papers": { skew: 3 },
  "loads from 12 to 18": { minLoad: 12, maxLoad: 18 },
  "no scores": { listed: 0 },
};
for (const [name, shape] of Object.entries(SHAPES)) {
  const problem = largeProblem({ papers: 20_000, reviewers: 4000, ...shape });
  measure(`20,000 × 4,000, ${name}`, problem, { seconds: 30, mebibytes: 2048, runs: 1 });
}

// Last, because a child's peak memory starts from this process's own.
if (!process.argv.includes("--quick")) {
  const [highs, model] = [await loadHighs(), linearProgramme(medium)];
  const [start, usage] = [performance.now(), process.cpuUsage()];
  const { ObjectiveValue } = highs.solve(model);
  const wall = (performance.now() - start) / 1000;
  const cpu = process.cpuUsage(usage).user / 1e6;
  console.log(
    `HiGHS, 2,000 × 400: ${wall.toFixed(1)} s, CPU ${cpu.toFixed(1)} s, ${(wall / ours.wall).toFixed(0)} times ours`,
  );
  expectThat(Math.abs(ObjectiveValue - ours.total) < 1e-6, `HiGHS's total of ${ObjectiveValue}`);
  expectThat(wall >= 7 * ours.wall, "7 times as fast as HiGHS");
}
