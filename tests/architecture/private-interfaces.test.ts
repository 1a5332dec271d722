// What we use of other packages beyond their promises. See "Private interfaces" in docs/architecture.md.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ACTION_HEADER, ROUTER_HEADERS, ROUTER_QUERY } from "@/lib/platform/runtime/web/next-router";
import { routerConstants } from "../support/next-internals";
import { sourcesIn } from "./sources";

const readPackage = (folder: string) => JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));

test.each([
  ["next", "16.5.2"],
  ["graphile-worker", "0.17.3"],
])("%s is exactly %s, the version that its adapters were checked against", (name, version) => {
  const advice = "Check the adapters listed in docs/architecture.md against the new version, and then name it here.";
  expect(readPackage(".").dependencies[name], advice).toBe(version);
  expect(readPackage(`node_modules/${name}`).version, advice).toBe(version);
});

test.each([
  [/"(next-router-[\w-]+|next-url|next-action|_?rsc)"/, ["lib/platform/runtime/web/next-router.ts"]],
  [/_private_/, ["lib/platform/jobs/pending-jobs.ts"]],
  [/next\/dist\/(?!bin)|x-action-forwarded|server-reference-manifest/, ["tests/support/next-internals.ts"]],
  [/__NEXT_|katex\.__|\._(transaction|createItx|engine)/, []],
])("%s is used only in %j", (pattern, adapters) => {
  const users = sourcesIn("lib", "app", "components", "bin", "tests").filter(
    ({ path, text }) => !path.startsWith("tests/architecture/") && pattern.test(text),
  );
  expect(users.map(({ path }) => path)).toEqual(adapters);
});

test("the router's headers are the ones that Next names", () => {
  const next = routerConstants();
  expect([ACTION_HEADER, ROUTER_QUERY]).toEqual([next.ACTION_HEADER, next.NEXT_RSC_UNION_QUERY]);
  const inDevelopmentOnly = [next.NEXT_HMR_REFRESH_HEADER];
  const sent = [...next.FLIGHT_HEADERS, next.NEXT_URL].filter((name) => !inDevelopmentOnly.includes(name));
  expect([...ROUTER_HEADERS].sort()).toEqual(sent.sort());
});
