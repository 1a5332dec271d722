import { expect, test } from "vitest";
import { saveAvailability } from "@/lib/features/programme/commands/availability";
import { changeDraft, saveRooms } from "@/lib/features/programme/commands/draft";
import { getOwnAvailability } from "@/lib/features/programme/queries/availability";
import { changeItem, copyDayWithoutTalks, moveTalk, shiftRest } from "@/lib/features/programme/schema/edits";
import { patchBetween, reversed } from "@/lib/features/programme/schema/plan";
import { db } from "@/lib/platform/db/client";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal, makeConference } from "../../support/factories";
import { withProgramme } from "./support";

withFreshDatabase();

test("two organizers keep each other's changes, and one of two conflicting ones is refused", async () => {
  const { scope, block, items, accepted } = await withProgramme();
  const [first, second, talk] = [await block(), await block({ start: "12:00", end: "13:00" }), await accepted()];
  const atOnce = async (...changes) => {
    const seen = await items();
    const results = await Promise.allSettled(changes.map((to) => changeDraft(scope, patchBetween(seen, to(seen)))));
    return results.map((result) => result.reason?.kind ?? "saved").sort();
  };
  const retitle = (id, title) => (all) => changeItem(all, id, { title });
  expect(await atOnce(retitle(first, "A"), retitle(second, "B"))).toEqual(["saved", "saved"]);
  expect((await items()).map(({ title }) => title)).toEqual(["A", "B"]);
  expect(await atOnce(retitle(first, "C"), retitle(first, "D"))).toEqual(["conflict", "saved"]);
  const placeIn = (itemId) => (all) => moveTalk(all, talk.id, { itemId });
  expect(await atOnce(placeIn(first), placeIn(second))).toEqual(["conflict", "saved"]);
  expect((await items()).flatMap(({ talks }) => talks)).toHaveLength(1);
});

test("removing a session is undone whole", async () => {
  const { scope, block, items, accepted } = await withProgramme();
  await block({}, [await accepted(), await accepted()]);
  const before = await items();
  await changeDraft(scope, patchBetween(before, []));
  expect(await items()).toEqual([]);
  await changeDraft(scope, reversed(patchBetween(before, [])));
  expect(await items()).toEqual(before);
});

test("nothing of another conference, and no undecided talk, gets in", async () => {
  const { scope, block, submission } = await withProgramme();
  const other = await withProgramme();
  await other.block();
  await expectRefusal("invalid", async () => block({}, [await (await makeConference()).accepted()]));
  await expectRefusal("invalid", async () => block({}, [await submission({ decision: "accepted" })]));
  await expectRefusal("invalid", async () => block({ chairId: (await other.person()).id }));
  await expectRefusal("conflict", async () => changeDraft(scope, patchBetween(await other.items(), [])));
  await expectRefusal("conflict", async () => changeDraft(scope, patchBetween([], await other.items())));
  expect(await other.items()).toHaveLength(1);
});

test("a frame is copied without talks, the rest of a day shifts, and rooms can trade names", async () => {
  const { scope, block, edit, items, accepted } = await withProgramme();
  await block({ room: "A" }, [await accepted()]);
  await block({ room: "B", start: "23:40", end: null });
  for (const _ of ["once", "again"])
    await edit((all) => copyDayWithoutTalks(all, "2099-04-14", "2099-04-16", "Session"));
  await edit((all) => shiftRest(all, { date: "2099-04-14", from: "11:00", minutes: 30, room: "" }));
  await saveRooms(scope, { rooms: ["AB", "BA"].map(([was, name]) => ({ was, name })) });
  expect((await items()).map(({ date, start, room, talks }) => `${date} ${start} ${room} ${talks.length}`)).toEqual([
    "2099-04-14 10:00 B 1",
    "2099-04-15 00:10 A 0",
    "2099-04-16 10:00 B 0",
    "2099-04-16 23:40 A 0",
  ]);
});

test("a presenter is in two places only when the talks themselves overlap; a chair, throughout", async () => {
  const { block, edit, warnings, accepted, person } = await withProgramme();
  const authors = [await person()];
  const [own, again, filler] = [await accepted({ authors }), await accepted({ authors }), await accepted()];
  await block({ room: "A" }, [own]);
  const itemId = await block({ room: "B" }, [again, filler]);
  expect(await warnings()).toEqual(["twoPlaces", "twoPlaces"]);
  await edit((all) => moveTalk(all, again.id, { itemId }));
  expect(await warnings()).toEqual([]);
  await edit((all) => changeItem(all, itemId, { chairId: authors[0].id }));
  expect(await warnings()).toEqual(["twoPlaces", "twoPlaces"]);
});

test("rooms, overruns, withdrawals and missing registrations are warned of", async () => {
  const { conference, block, warnings, accepted, person } = await withProgramme();
  const talks = [await accepted(), await accepted()];
  await block({ room: "A", end: "10:30" }, talks);
  await block({ room: "A", start: "10:15" });
  await db().submission.update({ where: { id: talks[0].id }, data: { state: "withdrawn" } });
  await db().registration.create({ data: { conferenceId: conference.id, personId: (await person()).id } });
  expect(await warnings()).toEqual(["roomTwice", "roomTwice", "overrun", "withdrawn", "unregistered"]);
});

test("speakers give their own availability, and nobody else's", async () => {
  const { block, warnings, accepted, member } = await withProgramme();
  const [speaker, stranger] = [await member(), await member()];
  await block({}, [await accepted({ authors: [speaker.person] })]);
  const say = (scope, day) => saveAvailability(scope, speaker.person.id, { days: [{ date: "2099-04-14", ...day }] });
  await say(speaker.scope, { from: "10:00", until: "10:20" });
  expect(await warnings()).toEqual([]);
  await say(speaker.scope, { from: "10:05" });
  expect(await warnings()).toEqual(["unavailable"]);
  expect((await getOwnAvailability(speaker.scope)).days[0]).toMatchObject({ from: "10:05", until: null, away: false });
  await expectRefusal("invalid", () => say(speaker.scope, { from: "12:00", until: "11:00" }));
  await expectRefusal("forbidden", () => say(stranger.scope, { away: true }));
});

test("30 posters in one room at one time do not clash, even two by one presenter", async () => {
  const { conference, block, warnings, accepted, person } = await withProgramme();
  const kindId = conference.kinds.find(({ format }) => format === "poster").id;
  const [authors, posters] = [[await person()], []];
  for (let count = 0; count < 30; count++) posters.push(await accepted({ kindId, ...(count < 2 && { authors }) }));
  await block({ kind: "posters", room: "Hall" }, posters);
  expect(await warnings()).toEqual([]);
});

test("midnight and a change of clocks raise no false warning", async () => {
  const { block, warnings, accepted } = await withProgramme({ startDate: "2030-10-26", endDate: "2030-10-27" });
  const talks = async (count) => (count ? [...(await talks(count - 1)), await accepted()] : []);
  await block({ room: "A", date: "2030-10-26", start: "23:30", end: "00:30" }, await talks(3));
  await block({ room: "A", date: "2030-10-26", start: "00:00", end: "01:00" });
  await block({ room: "A", date: "2030-10-27", start: "01:30", end: "03:30" }, await talks(9));
  expect(await warnings()).toEqual([]);
  await block({ room: "A", date: "2030-10-27", start: "00:15", end: "00:45" });
  expect(await warnings()).toEqual(["roomTwice", "roomTwice"]);
});
