// node tests/bench/schedule/bounds.js NAME...: lower bounds on the cost, from two relaxations that HiGHS solves exactly.
import { readFileSync } from "node:fs";
import loadHighs from "highs";

const highs = await loadHighs();
const range = (count) => [...Array(Math.max(0, count)).keys()];

function minimum(objective, constraints, integers, binaries) {
  const terms = objective.filter(([cost]) => cost > 0).map(([cost, name]) => `${cost} ${name}`);
  if (terms.length === 0) return 0;
  const model = [
    "Minimize",
    terms.join("\n + "),
    "Subject To",
    ...constraints,
    "General",
    ...integers,
    "Binary",
    ...binaries,
    "End",
  ];
  const { Status, ObjectiveValue } = highs.solve(model.join("\n"), { mip_rel_gap: 0 });
  if (Status !== "Optimal") throw new Error(Status);
  return Math.round(ObjectiveValue);
}

const talkCost = ({ weights }, talk, { id }) =>
  talk.slots * (weights.talkPeriod * (talk.periodCost[id] ?? 0) + weights.timeZone * (talk.timeZoneCost[id] ?? 0));
const trackCost = ({ weights }, track, { id }) => weights.trackPeriod * (track.periodCost[id] ?? 0);

/** Talks get periods, and tracks a number of cells in each. Rooms, order and clashes within a track are ignored. */
function periodsWithoutClashes(problem) {
  const { talks, tracks, periods, rooms } = problem;
  const objective = periods.flatMap((period, p) => [
    ...talks.map((talk, t) => [talkCost(problem, talk, period), `x${t}_${p}`]),
    ...tracks.map((track, k) => [trackCost(problem, track, period), `c${k}_${p}`]),
  ]);
  const constraints = talks.map((_, t) => `${periods.map((_, p) => `x${t}_${p}`).join(" + ")} = 1`);
  for (const [p, { slots }] of periods.entries()) {
    constraints.push(`${tracks.map((_, k) => `c${k}_${p}`).join(" + ")} <= ${rooms.length}`);
    for (const [k, { id }] of tracks.entries()) {
      const own = [...talks.entries()].filter(([, talk]) => talk.track === id);
      constraints.push(
        `${own.map(([t, talk]) => `+ ${talk.slots} x${t}_${p}`).join(" ")} - ${slots} c${k}_${p} <= 0`,
        ...own.map(([t]) => `x${t}_${p} - c${k}_${p} <= 0`),
      );
    }
    for (const [a, first] of talks.entries()) {
      const chairs = tracks.find(({ id }) => id === first.track).chairs;
      for (const [b, second] of talks.entries()) {
        const clashes =
          first.track !== second.track &&
          second.presenters.some((person) => first.presenters.includes(person) || chairs.includes(person));
        if (clashes) constraints.push(`x${a}_${p} + x${b}_${p} <= 1`);
      }
    }
  }
  const named = (letter) => objective.map(([, name]) => name).filter((name) => name.startsWith(letter));
  return minimum(objective, constraints, named("c"), named("x"));
}

/** Each track alone: its periods' costs, and the slots that its ordered talks must share. Clashes are allowed. */
function trackAlone(problem, track) {
  const ordered = problem.talks.filter((talk) => talk.track === track.id && talk.order);
  const lengths = [...new Set(ordered.map(({ slots }) => slots))];
  const starts = problem.periods.flatMap(({ slots }, p) =>
    lengths.flatMap((length) =>
      range(slots - length + 1).map((from) => ({ p, from, length, name: `n${p}_${from}_${length}` })),
    ),
  );
  const constraints = lengths.map(
    (length) =>
      `${starts
        .filter((start) => start.length === length)
        .map(({ name }) => name)
        .join(" + ")} = ${ordered.filter(({ slots }) => slots === length).length}`,
  );
  const objective = [];
  for (const [p, period] of problem.periods.entries()) {
    for (const slot of range(period.slots)) {
      const running = starts.filter((start) => start.p === p && start.from <= slot && slot < start.from + start.length);
      if (running.length === 0) continue;
      objective.push(
        [problem.weights.order, `o${p}_${slot}`],
        ...(slot === 0 ? [[trackCost(problem, track, period), `c${p}`]] : []),
      );
      constraints.push(`${running.map(({ name }) => name).join(" + ")} - c${p} <= 0`);
      // L talks at once make L(L-1)/2 pairs, which is the highest of these lines.
      for (const k of range(ordered.length).slice(1))
        constraints.push(
          `${running.map(({ name }) => `${k} ${name}`).join(" + ")} - o${p}_${slot} <= ${(k * (k + 1)) / 2}`,
        );
    }
  }
  return minimum(
    objective,
    constraints,
    starts.map(({ name }) => name),
    [],
  );
}

for (const name of process.argv.slice(2)) {
  const problem = JSON.parse(readFileSync(`../shared/data/scheduling/${name}.json`, "utf8"));
  const overlap = problem.tracks.reduce((sum, track) => sum + trackAlone(problem, track), 0);
  console.log(
    `${name}: at least ${overlap} for any schedule${overlap > 0 ? "" : `, and ${periodsWithoutClashes(problem)} without presenter clashes`}`,
  );
}
