import { expect, test } from "vitest";
import { calibrate } from "@/lib/features/reviews/internal/calibration";
import { seeded } from "../../core/solvers/assignment-problems";

function ranks(values: number[]) {
  return values.map((value) =>
    values.reduce((rank, other) => rank + (other < value ? 1 : other === value ? 0.5 : 0), 0),
  );
}

function spearman(first: number[], second: number[]) {
  const [a, b] = [first, second].map((values) => ranks(values).map((rank) => rank - values.length / 2));
  const dot = (x, y) => x.reduce((sum, value, at) => sum + value * y[at], 0);
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}

/** Whole scores from 1 to 5, made of merit (spread 0.8), planted leniency and noise (0.5). */
function simulate(seed: number, { papers, reviewers, each, bias }) {
  const { below, normal } = seeded(seed);
  const merits = Array.from({ length: papers }, () => 0.8 * normal());
  const leniencies = Array.from({ length: reviewers }, () => bias * normal());
  const reviews = merits.flatMap((merit, paper) => {
    const panel = new Set<number>();
    while (panel.size < each) panel.add(below(reviewers));
    return [...panel].map((reviewer) => ({
      submissionId: String(paper),
      reviewerId: String(reviewer),
      score: Math.max(1, Math.min(5, Math.round(3 + merit + leniencies[reviewer] + 0.5 * normal()))),
    }));
  });
  const standings = [...calibrate(reviews).submissions.values()];
  const [mean, calibrated] = ["mean", "calibrated"].map((name) =>
    spearman(
      merits,
      standings.map((one) => one[name]),
    ),
  );
  return { mean, calibrated };
}

test.for([
  { papers: 200, reviewers: 60, each: 3, bias: 0.7, gain: 0.04 },
  { papers: 40, reviewers: 10, each: 2, bias: 0.7, gain: 0.04 },
  { papers: 60, reviewers: 60, each: 2, bias: 0.7, gain: 0.01 },
  { papers: 200, reviewers: 60, each: 3, bias: 0, gain: -0.015 },
])("calibration against the mean, $papers × $reviewers with bias $bias", async (setting, { annotate }) => {
  const runs = Array.from({ length: 100 }, (_, seed) => simulate(seed, setting));
  const [mean, calibrated] = ["mean", "calibrated"].map(
    (name) => runs.reduce((sum, run) => sum + run[name], 0) / runs.length,
  );
  const wins = runs.filter((run) => run.calibrated > run.mean).length;
  await annotate(`mean ${mean.toFixed(3)}, calibrated ${calibrated.toFixed(3)}, better in ${wins} of 100`);
  expect(calibrated - mean).toBeGreaterThan(setting.gain);
});

test("the same harshness is corrected less on fewer reviews", () => {
  const leniencyAfter = (count: number) =>
    calibrate(
      Array.from({ length: count }, (_, at) => [
        { submissionId: `s${at}`, reviewerId: "harsh", score: 2 },
        { submissionId: `s${at}`, reviewerId: "kind", score: 4 },
      ]).flat(),
    ).leniency.get("harsh");
  expect(leniencyAfter(1)).toBeCloseTo(-1 / 3);
  expect(leniencyAfter(38)).toBeCloseTo(-0.95);
});
