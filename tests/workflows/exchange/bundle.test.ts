import { expect, test } from "vitest";
import { describeFailure } from "@/lib/interfaces/cli/output";
import { SYSTEM } from "@/lib/platform/access/actor";
import { enterConference } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { exportBundle } from "@/lib/workflows/exchange/bundle/export";
import { importBundle } from "@/lib/workflows/exchange/bundle/import";
import { parseBundle, readJson } from "@/lib/workflows/exchange/bundle/read";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { hasSharedData, readCadiz } from "../../support/shared-data";
import { sampleBundle } from "./sample-bundle";

withFreshDatabase();

async function roundTrip(file) {
  const { slug } = await importBundle(SYSTEM, parseBundle(file), { publish: true });
  return JSON.parse(JSON.stringify(await exportBundle(await enterConference(SYSTEM, slug))));
}

test("every field comes back, with no mail sent and no role granted", async () => {
  expect(await roundTrip(sampleBundle())).toEqual(sampleBundle());
  expect([await db().mail.count(), await db().roleGrant.count()]).toEqual([0, 0]);
});

test.skipIf(!hasSharedData)("the Cádiz workshop comes back as it went in", async () => {
  expect(await roundTrip(readCadiz())).toEqual(readCadiz());
});

test("a dry run and a taken address change nothing", async () => {
  const bundle = parseBundle({ ...sampleBundle(), conference: { ...sampleBundle().conference, slug: "twice" } });
  const before = await db().conference.count();
  await importBundle(SYSTEM, bundle, { dryRun: true });
  expect(await db().conference.count()).toBe(before);
  await importBundle(SYSTEM, bundle);
  const people = await db().person.count();
  await expectRefusal("invalid", () => importBundle(SYSTEM, bundle));
  expect(await db().person.count()).toBe(people);
});

test.each([
  ["version", 2],
  ["conference.timeZone", "Mars/Olympus"],
  ["conference.endDate", "2027-03-01"],
  ["conference.editors[1]", "nobody"],
  ["people[2].email", "ZHU@example.org"],
  ["people[1].id", "zhu"],
  ["people[0].nickname", "W"],
  ["submissions[0].title", undefined],
  ["submissions[1].kind", "keynote"],
  ["submissions[0].authors[2].person", "zhu"],
  ["programme[0].start", "25:00"],
  ["programme[0].date", "2027-02-30"],
  ["programme[0].talks[1]", "a"],
  ["programme[0].place", "nowhere"],
])("a wrong %s is named", async (path, value) => {
  const file = sampleBundle();
  const steps = path.match(/\w+/g);
  steps.slice(0, -1).reduce((node, step) => node[step], file)[steps.at(-1)] = value;
  expect(describeFailure(await expectRefusal("invalid", () => parseBundle(file)))).toContain(`${path}: `);
});

test("JSON is read in any Unicode encoding, and others are not guessed at", async () => {
  const text = '{\n"city": "Cádiz"}';
  const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");
  for (const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`), utf16, Buffer.from(utf16).swap16()])
    expect(readJson(bytes)).toEqual({ city: "Cádiz" });
  expect((await expectRefusal("invalid", () => readJson(Buffer.from(text, "latin1")))).message).toContain("Line 2");
});
