// What someone sees does not depend on what they may not know. Two conferences differ in a secret, and must look the same.

import { afterAll, beforeAll, expect, test } from "vitest";
import { closeDb } from "@/lib/platform/db/client";
import { startWeb } from "../access/support/caller";
import { createDatabase, runJobs, switchDatabase } from "../support/database";
import { IS_THOROUGH } from "../support/thorough";
import { differences, observe, prepareVisit } from "./support/observe";
import { STORIES } from "./support/stories";
import { buildWorld } from "./support/world";

const sites = [];

beforeAll(async () => {
  for (const isFirst of [true, false]) {
    const database = await createDatabase();
    await switchDatabase(database);
    sites.push({
      database,
      secret: (one, other) => (isFirst ? one : other),
      web: await startWeb({ PLENUM_PDF_RATE: "0" }),
    });
  }
});

afterAll(async () => {
  for (const { web } of sites) await web.stop();
  await closeDb();
});

/** The product's code works on one database at a time, so the servers are asked only after both worlds are ready. */
async function inEach(work) {
  const results = [];
  for (const [at, site] of sites.entries()) {
    await switchDatabase(site.database);
    results.push(await work(site, at));
  }
  return results;
}

async function compare(worlds, who: string, everything = false) {
  const visits = await inEach((_, at) => prepareVisit(worlds[at], who, everything));
  const [one, other] = await Promise.all(visits.map((visit, at) => observe(sites[at].web.url, visit)));
  expect(Object.values(one).filter((text) => text.startsWith("200")).length).toBeGreaterThan(30);
  return differences(one, other);
}

test.each(STORIES)(
  "$name",
  async ({ slug, cast, phases }) => {
    const worlds = await inEach(() => buildWorld(slug, cast));
    const leaks = [];
    for (const { name, viewers, play } of phases) {
      await inEach(async ({ secret }, at) => {
        await play(worlds[at], secret);
        await runJobs();
      });
      for (const who of viewers) {
        // Chen, a chair and an organizer, can open the most.
        const everything = IS_THOROUGH || (who === "Chen" && name === phases.at(-1).name);
        leaks.push(...(await compare(worlds, who, everything)).map((leak) => `${name}, ${who}, ${leak}`));
      }
    }
    expect(leaks.length, leaks.join("\n")).toBe(0);
  },
  400_000,
);

test("someone who may know the secret sees the difference, in pages, files and the API", async () => {
  const worlds = await inEach(() => buildWorld("control", STORIES[3].cast));
  await inEach(async ({ secret }, at) => {
    await STORIES[3].phases[0].play(worlds[at], secret);
    await worlds[at].review("Chen", 1, 3);
  });
  const found = (await compare(worlds, "Chen")).join("\n");
  for (const place of [
    "PAGE /c/[slug]/manage/reviews/[number]",
    "GET /c/[slug]/manage/export/download",
    "API /api/v1/conferences/{slug}/reviews",
  ])
    expect(found).toContain(place);
});
