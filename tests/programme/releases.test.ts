import { expect, test } from "vitest";
import { ANONYMOUS } from "@/lib/access/actor";
import { db } from "@/lib/db/client";
import { listPublicAbstracts } from "@/lib/proceedings/site";
import { moveTalk, placeTalk, saveItem } from "@/lib/programme/commands";
import { releaseProgramme } from "@/lib/programme/releases";
import { getPublicProgramme } from "@/lib/programme/views";
import { withFreshDatabase } from "../support/database";
import { expectRefusal, makeConference } from "../support/factories";

withFreshDatabase();

const SESSION = { kind: "session", title: "Late", date: "2099-04-14", start: "23:30", end: "00:30" };

async function scheduled() {
  const world = await makeConference();
  const { scope } = await world.member(["organizer"]);
  const talks = [await world.accepted(), await world.accepted()];
  const itemId = await saveItem(scope, null, SESSION);
  for (const { id } of talks) await placeTalk(scope, itemId, { submissionId: id });
  const shown = async () =>
    (await getPublicProgramme(await world.enter(ANONYMOUS))).flatMap((day) =>
      day.items.flatMap((item) => item.talks.map(({ title, start, end }) => `${start}-${end} ${title}`)),
    );
  return { ...world, scope, talks, itemId, shown };
}

test("the public sees releases only, with today's titles", async () => {
  const { scope, talks, shown, enter, submission } = await scheduled();
  await submission({ decision: "accepted" });
  expect(await shown()).toEqual([]);
  expect(await listPublicAbstracts(await enter(ANONYMOUS))).toEqual([]);

  await releaseProgramme(scope);
  await moveTalk(scope, talks[1].id, "earlier");
  await db().submission.update({ where: { id: talks[0].id }, data: { title: "Corrected" } });
  expect(await shown()).toEqual(["23:30-23:50 Corrected", "23:50-00:10 Abstract 2"]);
  expect(await listPublicAbstracts(await enter(ANONYMOUS))).toHaveLength(2);
});

test("10:00 stays 10:00 when the zone is corrected", async () => {
  const { scope, conference, shown } = await scheduled();
  await releaseProgramme(scope);
  const before = await shown();
  await db().conference.update({ where: { id: conference.id }, data: { timeZone: "America/Los_Angeles" } });
  expect(await shown()).toEqual(before);
});

test("a release never changes", async () => {
  await releaseProgramme((await scheduled()).scope);
  await expect(db().programmeRelease.updateMany({ data: { timetable: [] } })).rejects.toThrow(/never change/);
});

test("stale edits, strangers, and talks from elsewhere are refused", async () => {
  const { scope, itemId, member } = await scheduled();
  await saveItem(scope, itemId, { ...SESSION, version: 1 });
  await expectRefusal("conflict", () => saveItem(scope, itemId, { ...SESSION, version: 1 }));
  await expectRefusal("forbidden", async () => releaseProgramme((await member(["reviewer"])).scope));
  await expectRefusal("invalid", async () =>
    placeTalk(scope, itemId, { submissionId: (await (await makeConference()).accepted()).id }),
  );
});
