import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startWeb } from "../access/support/caller";
import { withFreshDatabase } from "../support/database";
import { makeLargeConference } from "../support/large-conference";
import { furnish } from "./furnish";

withFreshDatabase();

let web: Awaited<ReturnType<typeof startWeb>>;
beforeAll(async () => {
  [web] = await Promise.all([startWeb(), makeLargeConference("some", 6).then((world) => furnish(world, 2))]);
});
afterAll(() => web?.stop());

test.each(["", "/programme", "/abstracts", "/abstracts/1", "/people", "/committees", "/venue"])(
  "the public page /c/SLUG%s loads at most 150 KB of compressed script",
  async (path) => {
    const response = await fetch(`${web.url}/c/some${path}`);
    const page = await response.text();
    expect([response.status, page.includes("data-refusal=")]).toEqual([200, false]);
    const scripts = [...page.matchAll(/<script src="([^"]+)"(?![^>]*noModule)/gi)].map(([, source]) => source);
    const sizes = await Promise.all(
      [...new Set(scripts)].map(async (source) => gzipSync(await (await fetch(web.url + source)).text()).length),
    );
    expect(sizes).not.toEqual([]);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(150 * 1024);
  },
);
