// What pages cost: queries that do not grow with the rows, and little script for the public.

import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { settings } from "@/lib/platform/settings/settings";
import { cookieFor, startWeb } from "../../access/support/caller";
import { findDoors } from "../../access/support/doors";
import { withFreshDatabase } from "../../support/database";
import { startRelay } from "../../support/database-relay";
import { makeLargeConference } from "../../support/large-conference";

withFreshDatabase();

let [relay, web, worlds] = [];
beforeAll(async () => {
  worlds = [await makeLargeConference("few", 6), await makeLargeConference("many", 60)];
  relay = await startRelay(settings().DATABASE_URL);
  web = await startWeb({ DATABASE_URL: relay.url });
});
afterAll(async () => {
  await web?.stop();
  relay?.close();
});

const pages = findDoors()
  .filter(({ method, path }) => method === "PAGE" && path.startsWith("/c/"))
  .map(({ path }) => path.replace("[number]", "1"))
  .filter((path) => !/\[(?!slug)/.test(path));

test.each(pages)("%s makes no more queries for ten times the rows", async (path) => {
  const counts = [];
  for (const { conference, chair, reviewer } of worlds) {
    const cookie = await cookieFor(/\/review\b/.test(path) ? reviewer : chair);
    relay.counter.queries = 0;
    const response = await fetch(web.url + path.replace("[slug]", conference.slug), { headers: { cookie } });
    await response.text();
    expect(response.status).toBeLessThan(500);
    counts.push(relay.counter.queries);
  }
  expect(counts[0]).toBeGreaterThan(0);
  expect(counts[1]).toBeLessThanOrEqual(counts[0]);
});

test.each(["", "/programme", "/abstracts", "/abstracts/1", "/people", "/committees", "/venue"])(
  "the public page /c/SLUG%s loads at most 150 KB of compressed script",
  async (path) => {
    const page = await (await fetch(`${web.url}/c/many${path}`)).text();
    const scripts = [...page.matchAll(/<script src="([^"]+)"(?![^>]*noModule)/gi)].map(([, source]) => source);
    const sizes = await Promise.all(
      [...new Set(scripts)].map(async (source) => gzipSync(await (await fetch(web.url + source)).text()).length),
    );
    expect(sizes).not.toEqual([]);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(150 * 1024);
  },
);
