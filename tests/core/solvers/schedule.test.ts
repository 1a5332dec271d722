import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { Random } from "@/lib/core/solvers/random";
import { anneal } from "@/lib/core/solvers/schedule/anneal";
import { Board } from "@/lib/core/solvers/schedule/board";
import { firstLayout } from "@/lib/core/solvers/schedule/first-layout";
import { Moves } from "@/lib/core/solvers/schedule/moves";
import { placementsOf } from "@/lib/core/solvers/schedule/problem";
import { readProblemFile, toPlacements, toProblem } from "@/lib/core/solvers/schedule/problem-file";
import { plenum, scratchFolder } from "../../support/cli";
import { hasSharedData, sharedPath } from "../../support/shared-data";

const scratch = scratchFolder();
afterAll(() => rmSync(scratch, { recursive: true }));

function saved(name, data) {
  writeFileSync(join(scratch, name), JSON.stringify(data));
  return join(scratch, name);
}

const check = (problemPath, placements) =>
  JSON.parse(
    execFileSync(process.execPath, [
      sharedPath("../tools/score-schedule.mjs"),
      problemPath,
      saved("solution.json", { placements }),
    ]),
  );

/** A budget in batches of moves, so that a test does not depend on the machine's speed. */
function batches(count) {
  let asked = 0;
  return { progress: () => asked++ / (2 * count) };
}

const TERMS =
  "trackPeriod trackRoom cell similarTracks roomsPerTrack parallelTrack splitTrack timeZone order talkPeriod talkRoom presenterClash attendeeClash chairClash presenterSlotClash attendeeSlotClash";

function randomFile(seed) {
  const random = new Random(seed);
  const names = (prefix, count) => Array.from({ length: count }, (_, at) => prefix + at);
  const [periods, rooms, tracks, people] = [names("p", 5), names("r", 4), names("k", 4), names("h", 14)];
  const costs = (keys) =>
    Object.fromEntries(keys.filter(() => random.next() < 0.3).map((key) => [key, 1 + random.below(9)]));
  const some = () => random.shuffled(people).slice(0, random.below(3));
  return {
    weights: Object.fromEntries(TERMS.split(" ").map((term) => [term, 1 + random.below(20)])),
    periods: periods.map((id) => ({ id, slots: 3 + random.below(3) })),
    rooms,
    tracks: tracks.map((id) => ({ id, chairs: some(), periodCost: costs(periods), roomCost: costs(rooms) })),
    talks: names("t", 20).map((id) => ({
      id,
      track: random.pick(tracks),
      slots: 1 + random.below(3),
      order: random.below(6) || null,
      presenters: some(),
      attendees: some(),
      periodCost: costs(periods),
      roomCost: costs(rooms),
      timeZoneCost: costs(periods),
    })),
    cellCost: [{ period: "p1", room: "r2", cost: 7 }],
    similarTracks: [{ a: "k2", b: "k0", cost: 3 }],
  };
}

/** Takes or undoes random moves, whatever they cost. */
function wander(problem, seed, steps) {
  const random = new Random(seed);
  const board = new Board(problem);
  board.load(firstLayout(problem, random));
  const moves = new Moves(board, random);
  for (let step = 0; step < steps; step++) {
    const made = moves.attempt();
    if (made) board.commit();
    if (made && random.next() < 0.6) board.keep();
    else board.undo();
  }
  return board.solution();
}

test("after any run of moves, every talk has a place and the running cost is the cost counted afresh", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const problem = toProblem(readProblemFile(randomFile(seed)));
      problem.talkPairs.push({ a: 0, b: 1, isClash: false, perPeriod: 0, perSlot: 0, apart: 11 });
      problem.talks[2].banned = Uint8Array.from(problem.capacity, (_, cell) => cell % 2);
      const walked = wander(problem, seed, 1500);
      const fresh = new Board(problem);
      fresh.load(walked.layout);
      expect(fresh.solution()).toEqual(walked);
      expect(new Set(placementsOf(problem, walked.layout).map(({ talk }) => talk)).size).toBe(20);
    }),
    { seed: 6, numRuns: 60 },
  );
});

test.skipIf(!hasSharedData)("the running cost is the independent checker's, with every term in play", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const file = readProblemFile(randomFile(seed));
      const problem = toProblem(file);
      const { layout, cost, violations } = wander(problem, seed, 1000);
      expect(check(saved("problem.json", file), toPlacements(file, problem, layout))).toMatchObject({
        cost,
        terms: { presenterClash: violations },
      });
    }),
    { seed: 6, numRuns: 20 },
  );
});

const instances = hasSharedData ? readdirSync(sharedPath("scheduling")).filter((name) => name.endsWith(".json")) : [];
test.skipIf(!hasSharedData)("every real instance soon has a valid schedule without a clash", () => {
  for (const name of instances) {
    const path = sharedPath(`scheduling/${name}`);
    const file = readProblemFile(JSON.parse(readFileSync(path, "utf8")));
    const problem = toProblem(file);
    const { layout, cost } = anneal(problem, 1, batches(300));
    expect([name, check(path, toPlacements(file, problem, layout))]).toMatchObject([
      name,
      { cost, terms: { presenterClash: 0 } },
    ]);
  }
});

test("a first layout is found when no slot may be wasted", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = new Random(seed);
      const periods = [2, 2, 3, 4, 3].map((slots, id) => ({ id, slots }));
      const talks = periods
        .flatMap(({ slots }) => [0, 1, 2, 3].flatMap(() => Array(slots).fill(random.below(8))))
        .map((track, id) => ({ id, track }));
      const problem = toProblem(
        readProblemFile({ periods, rooms: [0, 1, 2, 3], tracks: [...Array(8).keys()].map((id) => ({ id })), talks }),
      );
      expect(firstLayout(problem, random).map((cell) => cell.talks.length)).toEqual([...problem.capacity]);
    }),
    { seed: 6, numRuns: 20 },
  );
});

test("the command solves a file, and names the cause when it cannot", async () => {
  const talks = [
    { id: "a", track: "k", presenters: ["ana"] },
    { id: "b", track: "l", presenters: ["ana"] },
  ];
  const file = {
    periods: [
      { id: "am", slots: 1 },
      { id: "pm", slots: 1 },
    ],
    rooms: ["A", "B"],
    tracks: [{ id: "k" }, { id: "l" }],
    talks,
  };
  const solve = (changes) =>
    plenum(["solve", "schedule", saved("cli.json", { ...file, ...changes }), "--seconds", "2", "-o", "-"]);
  expect(JSON.parse((await solve({})).stdout).placements.map(({ period }) => period)).toEqual(["am", "pm"]);
  expect(await solve({ periods: file.periods.slice(1) })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("presenter clash"),
  });
  expect((await solve({ talks: [{ id: "a", track: "k", slots: 3 }] })).stderr).toContain("talk a takes 3 slots");
  expect((await solve({ talks: [{ id: "a", track: "nowhere" }] })).stderr).toContain("talks[0].track");
});
