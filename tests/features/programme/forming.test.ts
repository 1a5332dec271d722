import { expect, test } from "vitest";
import { Random } from "@/lib/core/solvers/random";
import { propose } from "@/lib/features/programme/internal/auto/proposal";
import { loadInputs } from "@/lib/features/programme/jobs";
import { applyPatch } from "@/lib/features/programme/schema/plan";
import { withFreshDatabase } from "../../support/database";
import { hasSharedData } from "../../support/shared-data";
import { importCadiz, searchBriefly } from "./support";

withFreshDatabase();

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Of two labellings of the same things: 1 if they group alike, and about 0 by chance. */
function adjustedRand(a, b) {
  const pairs = a.flatMap((_, i) => a.slice(0, i).map((_, j) => [a[i] === a[j], b[i] === b[j]]));
  const [inA, inB, inBoth] = [([x]) => x, ([, y]) => y, ([x, y]) => x && y].map((is) => pairs.filter(is).length);
  const byChance = (inA * inB) / pairs.length;
  return (inBoth - byChance) / ((inA + inB) / 2 - byChance);
}

test("the adjusted Rand index has its textbook values", () => {
  expect(adjustedRand([0, 0, 1, 1], [1, 1, 0, 0])).toBe(1);
  expect(adjustedRand([0, 0, 1, 2], [0, 0, 1, 1])).toBeCloseTo(4 / 7);
});

test.skipIf(!hasSharedData)("sessions formed from the Cádiz abstracts resemble the committee's", async () => {
  const inputs = await loadInputs((await importCadiz()).conference, "fresh");
  const sessions = inputs.items.filter(({ kind }) => kind === "session");
  const ids = sessions.flatMap(({ talks }) => talks.map(({ id }) => id));
  const labelsIn = (items) => ids.map((id) => items.findIndex(({ talks }) => talks.some((talk) => talk.id === id)));
  expect([sessions.length, ids.length]).toEqual([10, 40]);

  const [real, random] = [labelsIn(inputs.items), new Random(1)];
  const hidden = inputs.items.map((item) =>
    sessions.includes(item) ? { ...item, title: "Session", talks: [] } : item,
  );
  const agreements = [];
  for (let seed = 1; seed <= 10; seed++) {
    // The talks' order could give the sessions away.
    const facts = { ...inputs.facts, talks: Object.fromEntries(random.shuffled(Object.entries(inputs.facts.talks))) };
    const { patch } = await propose({ ...inputs, facts, items: hidden, seed }, searchBriefly);
    agreements.push(adjustedRand(real, labelsIn(applyPatch(hidden, patch))));
  }
  const baseline = Array.from({ length: 1000 }, () => adjustedRand(real, random.shuffled(real))).sort((a, b) => a - b);
  const figures = [mean(agreements), Math.min(...agreements), Math.max(...agreements), mean(baseline), baseline[989]];
  console.info("Mean, least, most; at random: mean, 99th percentile", ...figures.map((value) => value.toFixed(3)));
  expect(Math.min(...agreements)).toBeGreaterThan(baseline[989]);
});
