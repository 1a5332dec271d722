// Every page, opened by someone who may see it, costs the same queries whatever the number of rows.

import { afterAll, beforeAll, expect, test } from "vitest";
import { unsubscribeToken } from "@/lib/features/mail/internal/unsubscribe-token";
import { closeDb } from "@/lib/platform/db/client";
import { settings } from "@/lib/platform/settings/settings";
import { cookieFor, startWeb } from "../access/support/caller";
import { findEntryPoints } from "../access/support/entry-points";
import { switchDatabase } from "../support/database";
import { startRelay } from "../support/database-relay";
import { makeLargeConference } from "../support/large-conference";
import { furnish } from "./furnish";

afterAll(closeDb);

/** The first match counts. Other pages are opened by the chair, who is also an organizer and an administrator. */
const VISITORS = [
  [/^\/(sign-in|setup)/, "nobody"],
  [/^\/welcome/, "newcomer"],
  [/\/(availability|register|authors|edit)$/, "author"],
  [/\/review\b/, "reviewer"],
] as const;

const QUERIES = {
  "/unsubscribe": ({ person }) => `token=${unsubscribeToken(person)}`,
  "/invitation": ({ token }) => `token=${token}`,
  "/c/[slug]/manage/people/[person]/merge": ({ other }) => `with=${other}`,
  "/c/[slug]/manage/mail/write": () => "to=authors",
};

// A database and a server for each size, since some pages list the whole installation.
const sites = [];
beforeAll(async () => {
  for (const size of [6, 60]) {
    await switchDatabase();
    const relay = await startRelay(settings().DATABASE_URL);
    const [web, { accounts, values }] = await Promise.all([
      startWeb({ DATABASE_URL: relay.url }),
      makeLargeConference("large", size).then((world) => furnish(world, size / 3)),
    ]);
    const cookies = { nobody: "" };
    for (const [who, account] of Object.entries(accounts)) cookies[who] = await cookieFor(account);
    sites.push({ relay, web, cookies, values });
    // Opening connections and checking a session for the first time cost queries of their own.
    for (const cookie of Object.values(cookies)) await (await fetch(web.url, { headers: { cookie } })).text();
  }
});
afterAll(async () => {
  for (const { web, relay } of sites) {
    await web.stop();
    relay.close();
  }
});

async function countQueries({ relay, web, cookies, values }, path: string) {
  const cookie = cookies[VISITORS.find(([pattern]) => pattern.test(path))?.[1] ?? "chair"];
  const address = `${path.replace(/\[(\w+)\]/g, (_, name) => values[name])}?${QUERIES[path]?.(values) ?? ""}`;
  relay.counter.queries = 0;
  const response = await fetch(web.url + address, { headers: { cookie }, redirect: "manual" });
  const html = await response.text();
  expect({
    status: response.status,
    isRefused: /data-refusal=|data-dgst=/.test(html),
    hasTitle: html.includes("<h1"),
  }).toEqual({
    status: 200,
    isRefused: false,
    hasTitle: true,
  });
  if (cookie) expect(relay.counter.queries).toBeGreaterThan(0);
  return relay.counter.queries;
}

const pages = findEntryPoints().flatMap(({ method, path }) => (method === "PAGE" ? path : []));

test.each(pages)("PAGE %s makes no more queries for ten times the rows", async (path) => {
  const [few, many] = await Promise.all(sites.map((site) => countQueries(site, path)));
  expect(many).toBeLessThanOrEqual(few);
});
