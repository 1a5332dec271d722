import { expect, test } from "vitest";
import { writeBulkMail } from "@/lib/features/mail/commands/bulk";
import { approveMail, discardMail } from "@/lib/features/mail/commands/outbox";
import { listRecipients } from "@/lib/features/mail/queries/bulk";
import { db } from "@/lib/platform/db/client";
import { audienceFor } from "@/lib/workflows/mail/audiences";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal, makeConference } from "../../support/factories";
import { withPaper } from "../changes/support";

withFreshDatabase();

async function setUp() {
  const world = await withPaper();
  const { conference, ana, submission, person } = world;
  const track = await db().track.create({ data: { conferenceId: conference.id, name: "Boats", position: 0 } });
  const poster = conference.kinds.find(({ format }) => format === "poster");
  const cy = await person({ familyName: "Cole", email: "cy@example.org" });
  await submission({ title: "On bridges", authors: [ana.person, cy], trackId: track.id, kindId: poster.id });
  await world.release("accepted");
  await world.schedule();
  const { itemId } = await db().talkSlot.findFirst({ where: { submissionId: world.paper.id } });
  const who = async (key: string, scope = world.chair) =>
    (await listRecipients(scope, audienceFor(scope, key))).reachable.map(({ to, values }) =>
      [to.familyName, values?.titles].join(" ").trim(),
    );
  return { ...world, track, poster, cy, itemId, who };
}

test("groups combine with one mail a person, and narrow by track, kind or session", async () => {
  const { who, track, poster, itemId, chair } = await setUp();
  expect(await who("to=accepted,authors,reviewers")).toEqual([
    "Alba On ferries\nOn bridges",
    "Berg On ferries",
    "Cole On bridges",
    "Referee0",
    "Referee1",
  ]);
  for (const narrowed of [`track=${track.id}`, `kind=${poster.id}`])
    expect(await who(`to=authors,reviewers,assignedReviewers&${narrowed}`)).toEqual([
      "Alba On bridges",
      "Cole On bridges",
    ]);
  expect(await who(`to=authors,assignedReviewers&session=${itemId}`)).toEqual([
    "Alba On ferries",
    "Berg On ferries",
    "Referee0 On ferries",
  ]);
  const write = (key) => writeBulkMail(chair, audienceFor(chair, key), { subject: "News", body: "{titles}" });
  expect(await write("to=accepted,authors")).toBe(3);
  for (const mixed of ["to=authors,reviewers", "to=authors,assignedReviewers"])
    await expectRefusal("invalid", () => write(mixed));
});

test("ticked rows are written to, but nobody of another conference, and no reviewers by an organizer", async () => {
  const { who, cy, organizer, reviewers } = await setUp();
  const stranger = await (await makeConference()).person({ email: "elsewhere@example.org" });
  expect(await who(`people=${reviewers[1].person.id},${cy.id},${stranger.id}&submissions=2`, organizer)).toEqual([
    "Alba On bridges",
    "Cole On bridges",
    "Referee1",
  ]);
  await expectRefusal("not-found", () => audienceFor(organizer, "to=authors,assignedReviewers"));
});

test("a narrowed letter is checked again when it leaves", async () => {
  const { track, chair, cy, sent, conference } = await setUp();
  await discardMail(chair);
  await writeBulkMail(chair, audienceFor(chair, `to=authors&track=${track.id}`), { subject: "News", body: "{titles}" });
  await db().authorship.deleteMany({ where: { personId: cy.id, submission: { conferenceId: conference.id } } });
  await approveMail(chair);
  expect(await sent("bulk")).toMatchObject([{ body: "On bridges" }]);
});
