import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { say } from "@/lib/core/i18n/translate";
import { updateSettings } from "@/lib/features/conferences/commands/settings";
import { timelineOf } from "@/lib/features/conferences/schema";
import { queueEdition } from "@/lib/features/proceedings/commands/editions";
import { catalogueBibtex } from "@/lib/features/proceedings/queries/bibtex";
import { publishedCatalogue } from "@/lib/features/proceedings/queries/catalogue";
import { getPublishedBook } from "@/lib/features/proceedings/queries/editions";
import { getOutdatedBook } from "@/lib/features/proceedings/queries/outdated";
import { findCancelledTitle } from "@/lib/features/proceedings/queries/site/abstracts";
import { saveAvailability } from "@/lib/features/programme/commands/availability";
import { changeDraft, saveRooms } from "@/lib/features/programme/commands/draft";
import { startRun } from "@/lib/features/programme/commands/scheduling-runs";
import { getOwnAvailability } from "@/lib/features/programme/queries/availability";
import { getDraftItems } from "@/lib/features/programme/queries/draft";
import { exportCalendar } from "@/lib/features/programme/queries/exports/ical";
import { listReleaseNotes } from "@/lib/features/programme/queries/release-notes";
import { getLatestRun } from "@/lib/features/programme/queries/scheduling-runs";
import { getPublicProgramme } from "@/lib/features/programme/queries/views";
import { saveSettings } from "@/lib/features/registration/commands/settings";
import { readRegistrationSettings } from "@/lib/features/registration/queries/rows";
import { decide } from "@/lib/features/reviews/commands/decisions";
import { releaseDecisions } from "@/lib/features/reviews/commands/release";
import { takeStep } from "@/lib/features/submissions/commands/lifecycle";
import { ANONYMOUS, SYSTEM } from "@/lib/platform/access/actor";
import { enterConference } from "@/lib/platform/access/scope";
import { transact } from "@/lib/platform/db/client";
import { moveDates, saveSettingsExceptDays } from "@/lib/workflows/dates/move";
import { previewMove } from "@/lib/workflows/dates/preview";
import { exportBundle } from "@/lib/workflows/exchange/bundle/export";
import { importBundle } from "@/lib/workflows/exchange/bundle/import";
import { parseBundle } from "@/lib/workflows/exchange/bundle/read";
import { withProgramme } from "../../features/programme/support";
import { runJobs, withFreshDatabase } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { withPaper } from "./support";

withFreshDatabase();

async function withScheduledTalk(details = {}) {
  const world = await withPaper(details);
  await world.release("accepted");
  await world.schedule();
  await world.sent();
  return { ...world, visitor: () => world.enter(ANONYMOUS) };
}

test("when a speaker withdraws, the team is told by name and the public sees it cancelled", async () => {
  const { ana, olga, organizer, visitor, sent, attention } = await withScheduledTalk();
  await takeStep(ana.scope, 1, "withdraw");
  const mail = (await sent("programme.")).find(({ personId }) => personId === olga.id);
  expect(mail.subject).toBe("Cancelled: Ana Alba, “On ferries”");
  expect(mail.body).toContain("“Boats”");
  expect(await attention()).toContain("“On ferries” by Ana Alba is cancelled");
  expect((await getPublicProgramme(await visitor()))[0].items).toMatchObject([
    { talks: [], cancelled: [{ title: "On ferries" }] },
  ]);
  expect((await listReleaseNotes(await visitor(), "en")).cancelled).toMatchObject([
    { text: expect.stringMatching(/^Cancelled/) },
  ]);
  expect(await exportCalendar(await visitor())).toContain("STATUS:CANCELLED");
  expect(await findCancelledTitle(await visitor(), "1")).toBe("On ferries");

  await takeStep(organizer, 1, "reinstate");
  expect((await getPublicProgramme(await visitor()))[0].items).toMatchObject([
    { talks: [{ number: 1 }], cancelled: [] },
  ]);
  expect(await sent("programme.")).toMatchObject([{ template: "programme.mails.talkRestored" }]);
});

test("the title of a withdrawn talk that was never public stays private", async () => {
  const { ana, release, enter } = await withPaper();
  await release("accepted");
  await takeStep(ana.scope, 1, "withdraw");
  expect(await findCancelledTitle(await enter(ANONYMOUS), "1")).toBeNull();
});

test("the published book says what has changed since it was built", async () => {
  const { conference, organizer, ana, accepted, visitor, attention, enter } = await withScheduledTalk();
  const build = async () => {
    await transact((tx) => queueEdition(tx, conference.id, { publish: true }));
    await runJobs();
  };
  await build();
  expect(await getOutdatedBook(organizer)).toBeNull();
  const copyAs = async (slug) => {
    const file = JSON.parse(
      JSON.stringify(await exportBundle(await enterConference(SYSTEM, organizer.conference.slug))),
    );
    await importBundle(SYSTEM, parseBundle({ ...file, conference: { ...file.conference, slug } }), { publish: true });
    return enterConference(SYSTEM, slug);
  };
  const copy = await copyAs("book-moved");
  expect(await getOutdatedBook(copy)).toBeNull();
  expect(await getPublishedBook(copy)).toEqual(await getPublishedBook(organizer));
  await takeStep(ana.scope, 1, "withdraw");
  await accepted();
  await moveDates(organizer, { version: 1, startDate: "2099-04-21", endDate: "2099-04-23" });
  const moved = await enter(organizer.actor);
  expect(await getOutdatedBook(await copyAs("book-moved-later"))).toEqual(await getOutdatedBook(moved));
  expect(await getOutdatedBook(moved)).toMatchObject({
    abstracts: [
      { number: 1, change: "cancelled" },
      { number: 2, change: "added" },
    ],
    parts: ["details"],
  });
  expect(await attention()).toContain("holds 1 cancelled abstract");
  expect(catalogueBibtex(conference, await publishedCatalogue(await visitor()))).toContain("note = {Withdrawn");
  await build();
  expect(await getOutdatedBook(moved)).toBeNull();
});

test("a conference moves with its programme, availability and chosen deadlines, and people are told", async () => {
  const deadlines = { submissionDeadline: new Date("2099-01-10T22:59Z"), finalDeadline: new Date("2099-03-25T22:59Z") };
  const { conference, organizer, ana, visitor, enter, sent } = await withScheduledTalk(deadlines);
  await saveAvailability(ana.scope, ana.person.id, { days: [{ date: "2099-04-16", away: true }] });
  await saveSettings(organizer, "prices", { currency: "EUR", earlyUntil: "2099-02-01" });
  const days = { startDate: "2099-04-21", endDate: "2099-04-23" };

  const typed = { ...conference, ...timelineOf(conference), ...days, city: "Cádiz" };
  expect(await saveSettingsExceptDays(organizer, typed)).toMatchObject(days);
  const scope = await enter(organizer.actor);
  expect(scope.conference).toMatchObject({ city: "Cádiz", startDate: "2099-04-14" });
  expect(await previewMove(scope, days)).toMatchObject({
    shift: 7,
    items: { outsideIfKept: 1, outsideIfMoved: 0 },
    availability: 1,
    people: { reachable: 5 },
  });

  const along = { movesProgramme: true, movesAvailability: true, deadlines: ["finalDeadline", "earlyUntil"] };
  const chosen = {
    ...days,
    ...along,
    version: scope.conference.version,
    publishes: true,
    notifies: true,
    message: "A strike.",
  };
  expect(await moveDates(scope, chosen)).toEqual({ isPublished: true, told: 5 });
  // The clocks go forward in between, and the deadline keeps its time on the wall.
  expect(timelineOf((await visitor()).conference)).toMatchObject({
    submissionDeadline: "2099-01-10T23:59",
    finalDeadline: "2099-04-01T23:59",
  });
  expect((await readRegistrationSettings(conference.id)).earlyUntil).toBe("2099-02-08");
  expect(await getPublicProgramme(await visitor())).toMatchObject([{ date: "2099-04-21" }]);
  expect((await getOwnAvailability(await enter(ana.actor))).days[2]).toMatchObject({ date: "2099-04-23", away: true });
  const hers = (await sent()).filter(({ personId }) => personId === ana.person.id).map(({ body }) => body);
  expect(hers).toEqual([
    expect.stringMatching(/New dates: 21.+23 April 2099.*A strike.*Final versions due/s),
    expect.stringMatching(/Now on Tue,? 21 Apr/),
  ]);
  await expectRefusal("conflict", () => moveDates(scope, chosen));
});

test("a move that would put deadlines out of order changes nothing", async () => {
  const deadlines = { submissionDeadline: new Date("2099-01-10"), reviewDeadline: new Date("2099-01-12") };
  const { organizer, visitor } = await withScheduledTalk(deadlines);
  const chosen = {
    version: 1,
    startDate: "2099-04-21",
    endDate: "2099-04-23",
    movesProgramme: true,
    deadlines: ["submissionDeadline"],
  };
  await expectRefusal("invalid", () => moveDates(organizer, chosen));
  expect([(await visitor()).conference.startDate, (await getDraftItems(organizer))[0].date]).toEqual([
    "2099-04-14",
    "2099-04-14",
  ]);
});

test("the result of automatic scheduling is cleared when it no longer applies", async () => {
  const { scope, accepted, block } = await withProgramme();
  await accepted();
  await startRun(scope, { mode: "fresh" });
  await runJobs();
  expect((await getLatestRun(scope)).outcome).toHaveProperty("cause");
  await block();
  expect(await getLatestRun(scope)).toBeNull();
});

test("a change to the programme that is sent twice is made once", async () => {
  const { scope, items } = await withProgramme();
  const patch = [
    { before: null, after: { id: randomUUID(), kind: "break", title: "Tea", date: "2099-04-14", start: "10:00" } },
  ];
  await changeDraft(scope, patch);
  await changeDraft(scope, patch);
  expect(await items()).toHaveLength(1);
});

test("dropping the first day moves nothing by default, and the old day stays flagged", async () => {
  const { organizer, attention } = await withScheduledTalk();
  const days = { startDate: "2099-04-15", endDate: "2099-04-16" };
  expect(await previewMove(organizer, days)).toMatchObject({ shift: 1, goesAlong: false });
  await moveDates(organizer, { version: 1, ...days });
  expect(await attention()).toContain(say("en", { key: "programme.attention.oldDays" }));
});

test("a deadline typed with new days waits for them, and the mail about them follows a later change", async () => {
  const { conference, organizer, enter, sent } = await withScheduledTalk();
  const days = { startDate: "2099-05-21", endDate: "2099-05-23" };
  const typed = { finalDeadline: "2099-05-01T23:59" };
  expect(
    await saveSettingsExceptDays(organizer, { ...conference, ...timelineOf(conference), ...days, ...typed }),
  ).toEqual({ ...days, ...typed });
  const scope = await enter(organizer.actor);
  expect(scope.conference.finalDeadline).toBeNull();
  await moveDates(scope, { version: scope.conference.version, ...days, typed, notifies: true });
  const moved = await enter(organizer.actor);
  await updateSettings(moved, {
    ...moved.conference,
    ...timelineOf(moved.conference),
    finalDeadline: "2099-05-08T23:59",
  });
  expect((await sent("moved"))[0].body).toMatch(/Final versions due: .*8 May 2099/);
});

test("a scheduled talk that becomes a poster is named on the overview", async () => {
  const { conference, chair, attention } = await withScheduledTalk();
  const poster = conference.kinds.find(({ format }) => format === "poster");
  await decide(chair, 1, { decision: "accepted", kindId: poster.id });
  await releaseDecisions(chair, 1);
  expect(await attention()).toContain(
    say("en", { key: "programme.warnings.posterAmongTalks", values: { title: "On ferries" } }),
  );
});

test("a room that is in use cannot be cleared", async () => {
  const { scope, block } = await withProgramme();
  await block({ room: "Aula" });
  const { fields } = await expectRefusal("invalid", () => saveRooms(scope, { rooms: [{ was: "Aula", name: "" }] }));
  expect(fields["rooms.0.name"].values).toEqual({ count: 1, name: "Aula" });
});
