// Biome holds the order of the tiers. This holds the order within them.

import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FEATURES, featureOf, importsOf, sourcesIn } from "./sources";

const PARTS = ["schema", "policy", "internal", "queries", "commands", "jobs", "manifest"];

const edges = sourcesIn("lib", "app", "components").flatMap((source) =>
  importsOf(source).map((to) => ({ from: source.path, to })),
);
const named = (some) => some.map(({ from, to }) => `${from} imports ${to}`);
const partOf = (path: string) => path.split("/")[3].replace(/\.ts$/, "");

/** Each import counts between the two entries of the deepest folder that holds both files. */
function folderCycles(some) {
  const graph = new Map<string, Set<string>>();
  for (const { from, to } of some) {
    const [a, b] = [from.split("/"), to.split("/")];
    const depth = a.findIndex((name, at) => name !== b[at]) + 1;
    const [source, target] = [a, b].map((names) => names.slice(0, depth).join("/"));
    graph.set(source, (graph.get(source) ?? new Set()).add(target));
  }
  const cycles = [];
  const finished = new Set();
  const visit = (node, trail) => {
    if (trail.includes(node)) cycles.push([...trail.slice(trail.indexOf(node)), node].join(" → "));
    else if (!finished.has(node)) {
      for (const next of graph.get(node) ?? []) visit(next, [...trail, node]);
      finished.add(node);
    }
  };
  for (const node of graph.keys()) visit(node, []);
  return cycles;
}

test("no folders form a cycle", () => {
  expect(edges.length).toBeGreaterThan(1000);
  expect(folderCycles(edges.filter(({ from }) => !from.startsWith("app/")))).toEqual([]);
});

test("a cycle of folders is found although no files form one", () => {
  const there = { from: "lib/a/one.ts", to: "lib/b/one.ts" };
  expect(folderCycles([there, { from: "lib/b/two.ts", to: "lib/a/deep/two.ts" }])).toEqual(["lib/a → lib/b → lib/a"]);
});

test("a feature imports only earlier features", () => {
  expect(readdirSync("lib/features").sort()).toEqual([...FEATURES].sort());
  const rank = (path) => FEATURES.indexOf(featureOf(path));
  expect(named(edges.filter(({ from, to }) => featureOf(from) && rank(to) > rank(from)))).toEqual([]);
});

test("every feature has the same parts, and a part imports only earlier parts", () => {
  const entries = FEATURES.flatMap((feature) => readdirSync(`lib/features/${feature}`));
  expect(entries.filter((name) => ![...PARTS, "templates"].includes(name.replace(/\.ts$/, "")))).toEqual([]);
  for (const feature of FEATURES)
    expect(
      readdirSync(`lib/features/${feature}`).map((name) => name.replace(/\.ts$/, "")),
      feature,
    ).toEqual(expect.arrayContaining(["schema", "policy", "queries", "commands"]));
  const within = edges.filter(({ from, to }) => featureOf(from) && featureOf(from) === featureOf(to));
  expect(named(within.filter(({ from, to }) => PARTS.indexOf(partOf(to)) > PARTS.indexOf(partOf(from))))).toEqual([]);
});

test("a feature's internal files are private to it", () => {
  const inward = edges.filter(({ from, to }) => featureOf(to) && featureOf(from) !== featureOf(to));
  expect(named(inward.filter(({ to }) => partOf(to) === "internal"))).toEqual([]);
});

test("the architecture page lists the features in their order", () => {
  const listed = [...readFileSync("docs/architecture.md", "utf8").matchAll(/^\| \d+ +\| `(\w+)`/gm)];
  expect(listed.map(([, name]) => name)).toEqual(FEATURES);
});
