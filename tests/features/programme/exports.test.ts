import { readFileSync } from "node:fs";
import Ajv from "ajv";
import draft6 from "ajv/dist/refs/json-schema-draft-06.json";
import addFormats from "ajv-formats";
import ICAL from "ical.js";
import { expect, test } from "vitest";
import { validateXML } from "xmllint-wasm";
import { releaseProgramme } from "@/lib/features/programme/commands/releases";
import { changeStars } from "@/lib/features/programme/commands/stars";
import { exportFrabJson, exportFrabXml } from "@/lib/features/programme/queries/exports/frab";
import { exportCalendar } from "@/lib/features/programme/queries/exports/ical";
import { moveTalk } from "@/lib/features/programme/schema/edits";
import { withFreshDatabase } from "../../support/database";
import { hasSharedData, sharedPath } from "../../support/shared-data";
import { importCadiz, withProgramme } from "./support";

withFreshDatabase();

const AWKWARD = 'Ünï, "quotes"; <b> & \\ ]]> 会議';

const eventsOf = (calendar) =>
  new ICAL.Component(ICAL.parse(calendar)).getAllSubcomponents("vevent").map((part) => {
    const { uid, sequence, summary, location, startDate, endDate } = new ICAL.Event(part);
    return { uid, sequence, summary, location, from: startDate.toString(), to: endDate.toString() };
  });

async function expectValidFrab(scope) {
  const schema = (name) => readFileSync(sharedPath(`schedules/${name}`), "utf8");
  const xml = await exportFrabXml(scope);
  expect((await validateXML({ xml, schema: schema("schedule.xml.xsd") })).errors).toEqual([]);
  for (const [time] of xml.matchAll(/\d{4}-\d\d-\d\dT[^<"]*/g)) expect(time).toMatch(/[+-]\d\d:\d\d$/);
  const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false, logger: false }).addMetaSchema(draft6));
  const json = JSON.parse(await exportFrabJson(scope));
  ajv.validate(JSON.parse(schema("schema.json")), json);
  expect(ajv.errors).toBeNull();
  return json.schedule.conference.days.flatMap((day) => Object.values(day.rooms).flat());
}

test("a moved talk updates its calendar entry, in the feed of its stars too", async () => {
  const { scope, block, edit, accepted, reader } = await withProgramme({ timeZone: "America/Los_Angeles" });
  const talk = await accepted({ title: AWKWARD.replace("\\", "") });
  await block({ room: "A" }, [talk, await accepted()]);
  const itemId = await block({ room: AWKWARD, date: "2099-04-15", start: "23:50", end: "00:30" });
  await releaseProgramme(scope);
  const { listId } = await changeStars(await reader(), { secret: "s".repeat(20), add: [talk.id] });
  const [before] = eventsOf(await exportCalendar(await reader(), listId));
  expect(before).toMatchObject({ from: "2099-04-14T17:00:00Z", sequence: 1, summary: expect.stringContaining("会議") });

  await edit((items) => moveTalk(items, talk.id, { itemId }));
  await releaseProgramme(scope);
  const after = { ...before, sequence: 2, location: AWKWARD, from: "2099-04-16T06:50:00Z", to: "2099-04-16T07:10:00Z" };
  expect(eventsOf(await exportCalendar(await reader(), listId))).toEqual([after]);
  expect(eventsOf(await exportCalendar(await reader())).filter(({ uid }) => uid === before.uid)).toEqual([after]);
});

test.skipIf(!hasSharedData)("Cádiz exports as valid frab XML and JSON, with every talk", async () => {
  const events = await expectValidFrab(await importCadiz());
  expect(events.filter(({ abstract }) => abstract)).toHaveLength(42);
});

test.skipIf(!hasSharedData).each(["Europe/Madrid", "UTC", "Etc/GMT+12", "America/Argentina/Buenos_Aires"])(
  "awkward names and times stay valid frab in %s",
  async (timeZone) => {
    const dates = { startDate: "2030-10-26", endDate: "2030-10-27" };
    const { scope, block, accepted, reader } = await withProgramme({ timeZone, name: AWKWARD, ...dates });
    await block({ date: "2030-10-26", start: "23:30", end: "00:30", room: AWKWARD }, [await accepted({ title: "会" })]);
    await block({ date: "2030-10-27", start: "01:30", end: "03:30", room: "__proto__", kind: "social" });
    await block({ date: "2030-10-27", start: "20:00", end: null, kind: "meal", title: AWKWARD });
    await releaseProgramme(scope, { name: AWKWARD });
    const lengths = (await expectValidFrab(await reader())).map(({ duration }) => duration);
    expect(lengths).toEqual(["00:20", timeZone === "Europe/Madrid" ? "03:00" : "02:00", "01:00"]);
  },
);
