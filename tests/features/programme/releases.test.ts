import { expect, test } from "vitest";
import { listPublicAbstracts } from "@/lib/features/proceedings/queries/site/abstracts";
import { releaseProgramme } from "@/lib/features/programme/commands/releases";
import { changeStars } from "@/lib/features/programme/commands/stars";
import { browseProgramme, nowAndNext } from "@/lib/features/programme/queries/browse";
import { printSheets } from "@/lib/features/programme/queries/exports/sheets";
import { latestRelease } from "@/lib/features/programme/queries/releases";
import { getPublicProgramme } from "@/lib/features/programme/queries/views";
import { changeItem, moveTalk } from "@/lib/features/programme/schema/edits";
import { db } from "@/lib/platform/db/client";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { pdfPages } from "../../support/pdf";
import { withProgramme } from "./support";

withFreshDatabase();

const lines = (days) =>
  days.flatMap((day) =>
    day.items.flatMap((item) => item.talks.map((talk) => `${talk.start}-${talk.end} ${talk.title}`)),
  );

async function scheduled() {
  const world = await withProgramme();
  const talks = [];
  for (const familyName of ["Álvarez", "Berg", "Chen"]) {
    const author = await world.person({ familyName, email: `${familyName.slice(1)}@example.org` });
    talks.push(await world.accepted({ authors: [author] }));
  }
  const itemId = await world.block({ title: "Late", start: "23:30", end: "00:30", room: "Aula" }, talks);
  return { ...world, talks, itemId, shown: async () => lines(await getPublicProgramme(await world.reader())) };
}

test("the public sees releases only, with today's titles", async () => {
  const { scope, talks, itemId, shown, edit, reader, submission } = await scheduled();
  await submission({ decision: "accepted" });
  expect(await shown()).toEqual([]);
  expect(await listPublicAbstracts(await reader())).toEqual([]);

  await releaseProgramme(scope);
  await edit((items) => moveTalk(items, talks[0].id, { itemId }));
  await db().submission.update({ where: { id: talks[0].id }, data: { title: "Corrected" } });
  expect(await shown()).toEqual(["23:30-23:50 Corrected", "23:50-00:10 Abstract 2", "00:10-00:30 Abstract 3"]);
  expect(await listPublicAbstracts(await reader())).toHaveLength(3);
});

test("10:00 stays 10:00 when the zone is corrected", async () => {
  const { scope, conference, shown } = await scheduled();
  await releaseProgramme(scope);
  const before = await shown();
  await db().conference.update({ where: { id: conference.id }, data: { timeZone: "America/Los_Angeles" } });
  expect(await shown()).toEqual(before);
});

test("a release is named, never changes, needs news and needs an editor", async () => {
  const { scope, conference, member } = await scheduled();
  await expectRefusal("forbidden", async () => releaseProgramme((await member(["reviewer"])).scope));
  await releaseProgramme(scope, { name: "Final" });
  expect(await latestRelease(conference.id)).toMatchObject({ number: 1, name: "Final" });
  await expectRefusal("conflict", () => releaseProgramme(scope));
  await expect(db().programmeRelease.updateMany({ data: { timetable: [] } })).rejects.toThrow(/never change/);
});

test("a release mails only those whose time or room changed", async () => {
  const { scope, conference, talks, itemId, edit, person } = await scheduled();
  const mailedBy = async (change) => {
    await db().mail.deleteMany({ where: { conferenceId: conference.id } });
    await edit(change);
    await releaseProgramme(scope, { notify: true });
    return (await db().mail.findMany({ where: { conferenceId: conference.id } })).map((mail) => mail.recipient).sort();
  };
  expect(await mailedBy((items) => items)).toHaveLength(3);
  expect(await mailedBy((items) => moveTalk(items, talks[1].id, { itemId }))).toEqual([
    "erg@example.org",
    "hen@example.org",
  ]);
  expect(await mailedBy((items) => changeItem(items, itemId, { title: "Renamed" }))).toEqual([]);
  const chair = await person({ email: "chair@example.org" });
  expect(await mailedBy((items) => changeItem(items, itemId, { chairId: chair.id }))).toEqual(["chair@example.org"]);
});

test("readers search without accents, see their own zone, and learn what is on", async () => {
  const { scope, reader } = await scheduled();
  await releaseProgramme(scope);
  const browse = async (query) => (await browseProgramme(await reader(), query)).days;
  expect(lines(await browse({ q: "alvarez" }))).toEqual(["23:30-23:50 Abstract 1"]);
  expect(await browse({ room: "Cellar" })).toEqual([]);
  const inTokyo = await browse({ zone: "Asia/Tokyo" });
  expect([inTokyo[0].date, lines(inTokyo)[0]]).toEqual(["2099-04-15", "06:30-06:50 Abstract 1"]);

  const { now, next } = nowAndNext((await browse({}))[0].items, "Europe/Madrid", new Date("2099-04-14T22:05Z"));
  expect([now, next].map((list) => list.map(({ talk }) => talk.title))).toEqual([["Abstract 2"], ["Abstract 3"]]);
});

test("stars need no account, and follow their owner into one", async () => {
  const { scope, talks, reader, member } = await scheduled();
  await releaseProgramme(scope);
  const [secret, elsewhere] = ["a".repeat(20), "b".repeat(20)];
  const { listId } = await changeStars(await reader(), { secret, add: [talks[1].id, "not-in-the-programme"] });
  expect(lines((await browseProgramme(await reader(), { agenda: listId })).days)).toEqual(["23:50-00:10 Abstract 2"]);
  expect((await changeStars(await reader(), { secret: elsewhere })).stars).toEqual([]);

  const attendee = await member();
  await changeStars(attendee.scope, { secret, add: [talks[2].id] });
  expect(await changeStars(attendee.scope, { secret: elsewhere, remove: [talks[1].id] })).toEqual({
    listId,
    stars: [talks[2].id],
  });
});

test("door signs and chairs' sheets print users' text as text", async () => {
  const { scope, block, accepted } = await scheduled();
  await block({ title: '#panic("x") $a$', room: "Sala *2*" }, [await accepted({ title: "On $x^2$" })]);
  const doors = await pdfPages((await printSheets(scope, "doors")).content);
  expect(doors).toEqual([expect.stringMatching(/Aula.*Late.*Abstract 3/), expect.stringContaining("Sala *2*")]);
  const chairs = await pdfPages((await printSheets(scope, "chairs")).content);
  expect(chairs).toEqual([
    expect.stringContaining('#panic("x") $a$'),
    expect.stringMatching(/23:50 to 00:10.*Berg Abstract 2/),
  ]);
});
