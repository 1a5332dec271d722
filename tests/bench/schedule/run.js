// node tests/bench/schedule/run.js [SECONDS] [NAME...]: runs the command on each instance and scores it independently.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const DATA = "../shared/data/scheduling";
const [seconds = "60", ...wanted] = process.argv.slice(2);
const readme = readFileSync(join(DATA, "README.md"), "utf8");
const names = readdirSync(DATA).flatMap((file) => (file.endsWith(".json") ? file.slice(0, -5) : []));
const scratch = mkdtempSync(join(tmpdir(), "plenum-bench-"));
const node = (...args) => execFileSync(process.execPath, args, { encoding: "utf8" });

console.log("| Instance | Published | Target | Plenum | Clashes | Seconds |\n|---|--:|--:|--:|--:|--:|");
for (const name of wanted.length > 0 ? wanted : names) {
  const [problem, solution] = [join(DATA, `${name}.json`), join(scratch, "solution.json")];
  const started = performance.now();
  node("bin/plenum.js", "solve", "schedule", problem, "--seconds", seconds, "-o", solution);
  const elapsed = ((performance.now() - started) / 1000).toFixed(1);
  const { cost, terms } = JSON.parse(node("../shared/tools/score-schedule.mjs", problem, solution));
  const [, , , published, , target] = (readme.split("\n").find((line) => line.startsWith(`| ${name} |`)) ?? "").split(
    / ?\| ?/,
  );
  console.log(
    `| ${name} | ${published} | ${target} | ${cost.toLocaleString("en")} | ${terms.presenterClash} | ${elapsed} |`,
  );
}
rmSync(scratch, { recursive: true });
