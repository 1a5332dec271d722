// Tries every page, route and action as everyone. The rules are in ./table, a file per feature.

import { afterAll, beforeAll, expect, test } from "vitest";
import { withFreshDatabase } from "../support/database";
import { callEntryPoint, cookieFor, startWeb } from "./support/caller";
import { findEntryPoints } from "./support/entry-points";
import { buildWorld, EVERYONE, rowsNaming, SECRET } from "./support/world";

withFreshDatabase();

const files = import.meta.glob("./table/*.ts", { eager: true, import: "default" });
const entries = Object.values(files).flatMap((rules) => Object.entries(rules));
const table = Object.fromEntries(entries);
const entryPoints = findEntryPoints();

let web: Awaited<ReturnType<typeof startWeb>>;
let world: Awaited<ReturnType<typeof buildWorld>>;
beforeAll(async () => {
  const provider = { id: "campus", name: "Campus", issuer: "http://127.0.0.1:1", clientId: "a", clientSecret: "b" };
  [web, world] = await Promise.all([
    startWeb({ PLENUM_OIDC: JSON.stringify([provider]), PLENUM_LOG: "silent" }),
    buildWorld(),
  ]);
});
afterAll(() => web?.stop());

test("the table names every page, route and action once, and nothing else", () => {
  expect(entries.map(([key]) => key).sort()).toEqual(entryPoints.map(({ key }) => key).sort());
});

test.each(entryPoints.filter(({ key }) => table[key]).map((entry) => [entry.key, entry]))("%s", async (key, entry) => {
  const [allowed, given] = Array.isArray(table[key][0]) ? table[key] : [table[key], () => ({})];
  const call = async (who, values) =>
    callEntryPoint(web.url, entry, { ...world, ...values }, world.actors[who] && (await cookieFor(world.actors[who])));
  const outcomes = {};

  const refused = EVERYONE.filter((who) => !allowed.includes(who));
  const values = await given(world, allowed[0]);
  const ids = JSON.stringify(values).match(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g) ?? [];
  const before = await rowsNaming(ids);
  await Promise.all(
    refused.map(async (who) => {
      const { outcome, text } = await call(who, values);
      outcomes[who] = text.includes(SECRET) ? `${outcome}, and shown a secret` : outcome;
    }),
  );

  // Another conference's organizer also tries our rows under their own conference's address.
  if (key.includes("[slug]") && ids.length > 0) {
    const { outcome, text } = await call("outsider", { ...values, slug: world.otherSlug });
    expect(text).not.toContain(SECRET);
    expect(outcome).toMatch(entry.method === "ACTION" ? /^(refused|let in)$/ : /^refused$/);
  }
  expect(await rowsNaming(ids)).toEqual(before);

  const enter = async (who) => {
    outcomes[who] = (await call(who, await given(world, who))).outcome;
  };
  if (["PAGE", "GET"].includes(entry.method)) await Promise.all(allowed.map(enter));
  else for (const who of allowed) await enter(who);
  expect(outcomes).toEqual(
    Object.fromEntries(EVERYONE.map((who) => [who, allowed.includes(who) ? "let in" : "refused"])),
  );
});
