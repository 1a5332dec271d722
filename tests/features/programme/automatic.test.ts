import { expect, test } from "vitest";
import { saveAvailability } from "@/lib/features/programme/commands/availability";
import { changeDraft, saveRooms } from "@/lib/features/programme/commands/draft";
import { propose } from "@/lib/features/programme/internal/auto/proposal";
import { loadInputs } from "@/lib/features/programme/jobs";
import { db } from "@/lib/platform/db/client";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { searchBriefly, withProgramme } from "./support";

withFreshDatabase();

const THEMES = ["Hub location", "Vehicle routing", "Graph colouring", "Queueing networks"];

/** Twelve talks on four themes, dealt in turn, and two rooms at each of `hours`. */
async function workshop(hours = ["10", "16"]) {
  const world = await withProgramme();
  const [talks, speakers] = [[], []];
  for (let at = 0; at < 12; at++) {
    speakers.push(await world.person());
    talks.push(await world.accepted({ title: `${THEMES[at % 4]} ${at}`, authors: [speakers[at]] }));
  }
  for (const hour of hours)
    for (const room of ["A", "B"]) await world.block({ room, start: `${hour}:00`, end: `${Number(hour) + 1}:00` });
  const run = async (mode) => {
    const outcome = await propose(await loadInputs(world.conference, mode), searchBriefly);
    await changeDraft(world.scope, outcome.patch);
    return outcome;
  };
  const homeOf = async (at) => (await world.items()).find((item) => item.talks.some(({ id }) => id === talks[at].id));
  const limit = (at, day, remoteZone = null) =>
    saveAvailability(world.scope, speakers[at].id, { remoteZone, days: [{ date: "2099-04-14", ...day }] });
  return { ...world, talks, speakers, run, homeOf, limit };
}

test("like talks form sessions, which are named for what they share", async () => {
  const { run, homeOf, warnings } = await workshop();
  expect(await run("fresh")).toMatchObject({ placed: 12, moved: 0, unmet: [] });
  for (let at = 0; at < 12; at++) expect((await homeOf(at)).title).toBe(THEMES[at % 4]);
  expect(await warnings()).toEqual([]);
});

test("spare blocks are left in the last room and at the end", async () => {
  const { run, items } = await workshop(["10", "12", "16", "18", "20"]);
  await run("fresh");
  const used = (await items()).filter(({ talks }) => talks.length > 0).map(({ start, room }) => `${start} ${room}`);
  expect(used.sort()).toEqual(["10:00 A", "12:00 A", "16:00 A", "18:00 A"]);
});

test("availability, shared presenters and remote hours decide the times", async () => {
  const { run, homeOf, warnings, limit, talks, speakers } = await workshop();
  await limit(0, { from: "12:00" });
  await limit(2, {}, "America/New_York");
  await db().authorship.updateMany({ where: { submissionId: talks[1].id }, data: { personId: speakers[2].id } });
  await db().authorship.updateMany({ where: { submissionId: talks[5].id }, data: { personId: speakers[3].id } });
  await run("fresh");
  expect([(await homeOf(0)).start, (await homeOf(2)).start]).toEqual(["16:00", "16:00"]);
  expect(await warnings()).toEqual([]);
});

test("talks starred together do not run at once, and get the large room", async () => {
  const { scope, conference, run, homeOf, talks } = await workshop();
  await saveRooms(scope, { rooms: [20, 200].map((seats, at) => ({ was: "AB"[at], name: "AB"[at], seats })) });
  await db().starList.create({ data: { id: "fan", conferenceId: conference.id, stars: [talks[0].id, talks[3].id] } });
  await run("fresh");
  const homes = [await homeOf(0), await homeOf(3)].map(({ start, room }) => `${start} ${room}`);
  expect(homes.sort()).toEqual(["10:00 B", "16:00 B"]);
});

test("placing moves a session whole, and leaves a pinned one", async () => {
  const { run, homeOf, limit, edit, items } = await workshop(["10", "16", "18"]);
  await run("fresh");
  const [moving, pinned] = [await homeOf(0), { ...(await homeOf(1)), isPinned: true }];
  await edit((all) => all.map((item) => (item.id === pinned.id ? pinned : item)));
  await limit(0, moving.start === "10:00" ? { from: "12:00" } : { until: "12:00" });
  await run("place");
  expect(await homeOf(0)).toMatchObject({ title: moving.title, talks: moving.talks });
  expect((await homeOf(0)).start).not.toBe(moving.start);
  expect(await items()).toContainEqual(pinned);
});

test("a repair moves as few talks as it can", async () => {
  const { run, homeOf, limit, talks, warnings } = await workshop();
  await run("fresh");
  expect((await run("repair")).patch).toEqual([]);
  await limit(0, (await homeOf(0)).start === "10:00" ? { from: "12:00" } : { until: "12:00" });
  expect(await run("repair")).toMatchObject({ moved: 2 });
  await db().submission.update({ where: { id: talks[7].id }, data: { state: "withdrawn" } });
  expect(await run("repair")).toMatchObject({ moved: 0 });
  expect(await warnings()).toEqual([]);
});

test("an impossible request names its cause", async () => {
  const causeOf = async ({ run }) => (await expectRefusal("conflict", () => run("fresh"))).reason;
  expect(await causeOf(await workshop([]))).toMatchObject({ key: "programme.auto.causes.noBlocks" });
  expect(await causeOf(await workshop(["10"]))).toMatchObject({ values: { needed: 240, offered: 120 } });

  const absent = await workshop();
  await absent.limit(3, { away: true });
  expect(await causeOf(absent)).toMatchObject({ values: { title: "Queueing networks 3" } });

  const crowded = await workshop();
  for (let at = 0; at < 7; at++) await crowded.limit(at, { until: "12:00" });
  expect(await causeOf(crowded)).toMatchObject({ key: "programme.auto.causes.clashes" });
});
