import { readFileSync } from "node:fs";
import type { Command } from "commander";
import { decodeText } from "@/lib/core/bytes/decode";
import type { Bottleneck } from "@/lib/core/solvers/assignment/bottlenecks";
import { wholeNumberFlag } from "./flags";
import { writeOutput } from "./output";

type Flags = { output: string; seconds: number; seed: number; fair?: boolean };

const SHOWN_IDS = 5;

function readProblemFile<Problem>(file: string, read: (data: unknown) => Problem): Problem {
  const content = readFileSync(file);
  try {
    return read(JSON.parse(decodeText(content)));
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new Error(`${file}: ${error instanceof SyntaxError ? "not valid JSON: " : ""}${cause}`);
  }
}

function describeBottleneck({ kind, papers, reviewers, gap }: Bottleneck): string {
  const some = (ids: string[]): string =>
    ids.slice(0, SHOWN_IDS).join(", ") + (ids.length > SHOWN_IDS ? ` and ${ids.length - SHOWN_IDS} more` : "");
  return {
    eligible: `too few reviewers may take ${some(papers)} (${gap} short)`,
    capacity: `${some(papers)} depend on ${some(reviewers)}, who are at their maximum load (${gap} short)`,
    minLoad: `too few papers are left for the minimum load of ${some(reviewers)} (${gap} short)`,
    pinned: `more is pinned to ${some(reviewers)} than their maximum load (${gap} over)`,
  }[kind];
}

async function runAssignment(file: string, { output, seconds, fair }: Flags): Promise<void> {
  const { readProblem } = await import("@/lib/core/solvers/assignment/read");
  const { solveAssignment } = await import("@/lib/core/solvers/assignment/solve");
  const solution = solveAssignment(readProblemFile(file, readProblem), { fair, seconds });
  writeOutput(output, `${JSON.stringify(solution)}\n`);
  const { assignments, total, optimum, worstPaper, bottlenecks } = solution;
  if (bottlenecks.length > 0) {
    const causes = bottlenecks.map(describeBottleneck).join("; ");
    throw new Error(`the request cannot be met: ${causes}. The best partial answer is in ${output}`);
  }
  const standing = total === optimum ? "optimal" : `the optimum is ${optimum}`;
  if (output !== "-")
    console.log(
      `Wrote ${output}: ${assignments.length} reviews, total ${total} (${standing}), worst paper ${worstPaper}.`,
    );
}

async function runAffinity(file: string, { output }: Flags): Promise<void> {
  const { readAffinityProblem, solveAffinity } = await import("@/lib/core/solvers/affinity");
  const problem = readProblemFile(file, readAffinityProblem);
  writeOutput(output, `${JSON.stringify({ scores: solveAffinity(problem) })}\n`);
  if (output !== "-")
    console.log(
      `Wrote ${output}: scores of ${problem.reviewers.length} reviewers for ${problem.papers.length} papers.`,
    );
}

/** Room within `--seconds` to start up and to write the answer. */
const OVERHEAD_SECONDS = 0.4;

async function runSchedule(path: string, { output, seconds, seed }: Flags): Promise<void> {
  const files = await import("@/lib/core/solvers/schedule/problem-file");
  const { explainClashes, explainMisfit } = await import("@/lib/core/solvers/schedule/explain");
  const { solveSchedule } = await import("@/lib/core/solvers/schedule/solve");
  const file = readProblemFile(path, files.readProblemFile);
  const problem = files.toProblem(file);
  const { layout, cost, violations } = await solveSchedule(problem, {
    seed,
    seconds: seconds - process.uptime() - OVERHEAD_SECONDS,
  }).catch((error: unknown) => {
    throw explainMisfit(file, error);
  });
  const placements = files.toPlacements(file, problem, layout);
  writeOutput(output, `${JSON.stringify({ cost, presenterClashes: violations, placements })}\n`);
  if (violations > 0) throw new Error(`${explainClashes(file, problem, layout)}. The best attempt is in ${output}`);
  if (output !== "-") console.log(`Wrote ${output}: ${placements.length} talks, cost ${cost}, no presenter clash.`);
}

export function registerSolve(program: Command): void {
  const solve = program.command("solve").description("solve a problem file; needs no database");
  solve
    .command("assignment <problem>")
    .description("assign reviewers to papers, with the highest total score and the most even loads")
    .option("--fair", "give up some of the total to lift the worst-served papers")
    .option("--seconds <n>", "the most time that --fair may add", wholeNumberFlag(1, 86_400), 10)
    .option("--seed <n>", "changes nothing here: this solver uses no chance", wholeNumberFlag(0, 2 ** 32), 1)
    .requiredOption("-o, --output <file>", 'the solution to write, or "-" for standard output')
    .action(runAssignment);
  solve
    .command("affinity <problem>")
    .description("score how well each reviewer's publications suit each paper, as the assignment does")
    .requiredOption("-o, --output <file>", 'the solution to write, or "-" for standard output')
    .action(runAffinity);
  solve
    .command("schedule <problem>")
    .description("place talks in rooms and periods at the least cost, with no presenter in two places")
    .option("--seconds <n>", "how long to search, on every core", wholeNumberFlag(1, 86_400), 60)
    .option("--seed <n>", "another number gives another search", wholeNumberFlag(0, 2 ** 32), 1)
    .requiredOption("-o, --output <file>", 'the solution to write, or "-" for standard output')
    .action(runSchedule);
}
