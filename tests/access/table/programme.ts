import { db } from "@/lib/platform/db/client";
import { EVERYONE, LEADERS, MANAGE, SITE, type Table } from "../support/world";

const FIELDS = { kind: "session", title: "Session", date: "2099-04-14", start: "10:00" };

async function session({ conferenceId, accepted }) {
  const submissionId = (await accepted()).id;
  const { id } = await db().programmeItem.create({
    data: { ...FIELDS, conferenceId, slots: { create: { submissionId, position: 0 } } },
  });
  return { patch: [{ before: { ...FIELDS, id, talks: [{ id: submissionId }] }, after: null }] };
}

async function released({ conferenceId }) {
  await db().programmeRelease.createMany({ data: { conferenceId, number: 1, timetable: [] }, skipDuplicates: true });
  return {};
}

async function speaker({ accepted, members }) {
  await accepted({ authors: [members.author.person] });
  return { personId: members.author.person.id };
}

async function run({ conferenceId }) {
  const { id } = await db().task.create({
    data: { conferenceId, kind: "scheduleProgramme", status: "cancelled", scheduleRun: { create: { mode: "fresh" } } },
  });
  return { taskId: id, isApplied: true };
}

export default {
  [`PAGE ${SITE}/programme`]: EVERYONE,
  [`PAGE ${SITE}/programme/overview`]: EVERYONE,
  [`PAGE ${SITE}/programme/rooms`]: EVERYONE,
  [`PAGE ${SITE}/programme/changes`]: EVERYONE,
  [`GET ${SITE}/programme/calendar.ics`]: [EVERYONE, released],
  [`GET ${SITE}/programme/schedule.xml`]: [EVERYONE, released],
  [`GET ${SITE}/programme/schedule.json`]: [EVERYONE, released],
  [`ACTION ${SITE}/programme#syncStars`]: [EVERYONE, () => ({ input: {} })],
  [`PAGE ${SITE}/availability`]: [["author"], speaker],
  [`ACTION ${SITE}/availability#giveAvailability`]: [["author", ...LEADERS], speaker],
  [`PAGE ${MANAGE}/programme`]: LEADERS,
  [`PAGE ${MANAGE}/programme/auto`]: LEADERS,
  [`PAGE ${MANAGE}/programme/rooms`]: LEADERS,
  [`PAGE ${MANAGE}/programme/speakers`]: LEADERS,
  [`PAGE ${MANAGE}/programme/publish`]: LEADERS,
  [`GET ${MANAGE}/programme/doors.pdf`]: LEADERS,
  [`GET ${MANAGE}/programme/chairs.pdf`]: LEADERS,
  [`ACTION ${MANAGE}/programme#change`]: [LEADERS, session],
  [`ACTION ${MANAGE}/programme#look`]: LEADERS,
  [`ACTION ${MANAGE}/programme#writeRooms`]: LEADERS,
  [`ACTION ${MANAGE}/programme#schedule`]: LEADERS,
  [`ACTION ${MANAGE}/programme#stopSearch`]: [LEADERS, run],
  [`ACTION ${MANAGE}/programme#applyProposal`]: [LEADERS, run],
  [`ACTION ${MANAGE}/programme#release`]: LEADERS,
} satisfies Table;
