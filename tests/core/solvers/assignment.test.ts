import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import loadHighs from "highs";
import { expect, test } from "vitest";
import { readProblem } from "@/lib/core/solvers/assignment/read";
import { solveAssignment } from "@/lib/core/solvers/assignment/solve";
import { plenum, scratchFolder } from "../../support/cli";
import { hasSharedData, sharedPath } from "../../support/shared-data";
import { assess, largeProblem, linearProgramme, smallProblem } from "./assignment-problems";

const highs = await loadHighs();
const solve = (file, options = {}) => solveAssignment(readProblem(file), options);
const exact = (file, options = {}) => highs.solve(linearProgramme(file, options));
const SEEDS = Array.from({ length: 300 }, (_, seed) => seed);
const papers = (...ids) => ids.map((id) => ({ id, reviews: 1 }));

test("equals HiGHS on seeded problems: the total, the evenness, and what is possible at all", () => {
  const seen = { feasible: 0, impossible: 0 };
  for (const seed of SEEDS) {
    const file = smallProblem(seed);
    const solution = solve(file);
    const found = assess(file, solution.assignments);
    const reference = exact(file);
    expect(solution.bottlenecks.length === 0, `seed ${seed}`).toBe(reference.Status === "Optimal");
    if (reference.Status !== "Optimal") {
      seen.impossible++;
      expect(solution.assignments.length, `seed ${seed}`).toBe(
        Math.round(exact(file, { partial: true }).ObjectiveValue),
      );
      expect(solution.bottlenecks.reduce((sum, { gap }) => sum + gap, 0)).toBe(found.missing + found.belowMinimum);
      continue;
    }
    seen.feasible++;
    expect(found, `seed ${seed}`).toMatchObject({ missing: 0, belowMinimum: 0 });
    expect(found.total, `seed ${seed}`).toBeCloseTo(reference.ObjectiveValue, 6);
    if (seed % 2 === 0) continue;
    const squareCost = 0.001;
    expect(found.total - squareCost * found.squares).toBeCloseTo(exact(file, { squareCost }).ObjectiveValue, 6);
  }
  expect(Math.min(seen.feasible, seen.impossible)).toBeGreaterThan(50);
});

test.each([{ real: true }, { skew: 3, listed: 15 }, { minLoad: 7, maxLoad: 9 }, { listed: 200, real: true }])(
  "equals HiGHS at 100 × 40 with %o",
  (shape) => {
    const file = largeProblem({ papers: 100, reviewers: 40, maxLoad: 8, ...shape });
    expect(assess(file, solve(file).assignments).total).toBeCloseTo(exact(file).ObjectiveValue, 5);
  },
);

test.skipIf(!hasSharedData).each([
  ["csconf-1", 497],
  ["csconf-3", 1817],
  ["aamas-2015", 5240],
  ["aamas-2021", 6161],
  ["synthetic-2000x400", 91959],
])("reaches the optimum of %s", (name, total) => {
  const file = JSON.parse(readFileSync(sharedPath(`assignment/${name}.json`), "utf8"));
  expect(assess(file, solve(file).assignments)).toMatchObject({ total, missing: 0, belowMinimum: 0 });
});

test("fair mode keeps every rule, and never lowers the worst paper", () => {
  let lifted = 0;
  for (const file of SEEDS.map(smallProblem)) {
    const [plain, fair] = [false, true].map((mode) => assess(file, solve(file, { fair: mode }).assignments));
    expect(fair.worst).toBeGreaterThanOrEqual(plain.worst - 1e-9);
    expect([fair.missing, fair.belowMinimum]).toEqual([plain.missing, plain.belowMinimum]);
    if (fair.worst > plain.worst + 1e-9) lifted++;
  }
  expect(lifted).toBeGreaterThan(10);
});

test("fair mode gives up total for the worst paper, and says how much", () => {
  const reviewers = [
    { id: "expert", maxLoad: 1, scores: { popular: 10, niche: 4 } },
    { id: "other", maxLoad: 1, scores: { popular: 5 } },
  ];
  const file = { papers: papers("popular", "niche"), reviewers };
  expect(solve(file)).toMatchObject({ total: 10, worstPaper: 0 });
  expect(solve(file, { fair: true })).toMatchObject({ total: 9, optimum: 10, worstPaper: 4 });
});

test("an impossible request names the group that is short, and no other", () => {
  const reviewers = [
    { id: "few", maxLoad: 1, conflicts: ["c", "lonely"] },
    { id: "many", minLoad: 3, maxLoad: 9, conflicts: ["a", "b", "lonely"] },
  ];
  expect(solve({ papers: papers("a", "b", "c", "lonely"), reviewers }).bottlenecks).toEqual([
    { kind: "eligible", papers: ["lonely"], reviewers: [], gap: 1 },
    { kind: "capacity", papers: ["a", "b"], reviewers: ["few"], gap: 1 },
    { kind: "minLoad", papers: [], reviewers: ["many"], gap: 2 },
  ]);
});

test.each([
  [{ papers: papers("a", "a"), reviewers: [] }, 'papers[1].id: "a" is used twice'],
  [{ papers: [], reviewers: [{ id: "r", maxLoad: 1, conflicts: ["x"] }] }, 'there is no paper "x"'],
  [{ papers: papers("a"), reviewers: [{ id: "r", maxLoad: 1, scores: { a: "4" } }] }, "must be a number"],
  [{ papers: [], reviewers: [{ id: "r", minLoad: 2, maxLoad: 1 }] }, "reviewers[0].minLoad: is above maxLoad"],
  [{ papers: [{ id: "a", reviews: 1.5 }], reviewers: [] }, "papers[0].reviews"],
])("a wrong file is refused with its place (%#)", (file, message) => {
  expect(() => readProblem(file)).toThrow(message);
});

test("the command writes a solution, and the best partial one when it fails", async () => {
  const [input, output] = ["in.json", "out.json"].map((name) => join(scratchFolder(), name));
  const run = (maxLoad) => {
    const reviewers = [{ id: "r", maxLoad, scores: JSON.parse('{"__proto__": 3}') }];
    writeFileSync(input, JSON.stringify({ papers: papers("__proto__", "b"), reviewers }));
    return plenum(["solve", "assignment", input, "-o", output]);
  };
  expect(await run(2)).toMatchObject({ code: 0, stdout: expect.stringContaining("total 3 (optimal)") });
  expect(await run(1)).toMatchObject({ code: 1, stderr: expect.stringContaining("maximum load (1 short)") });
  expect(JSON.parse(readFileSync(output, "utf8")).assignments).toEqual([{ paper: "__proto__", reviewer: "r" }]);
});
