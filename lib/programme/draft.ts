import { acceptedSubmissions } from "@/lib/access/involvement";
import type { Scope } from "@/lib/access/scope";
import { demand } from "@/lib/access/verdict";
import { type Conference, db, type ProgrammeItem, type Tx } from "@/lib/db/client";
import { found } from "@/lib/errors/refusal";
import { plainLine } from "@/lib/markup/html";
import { mayEditProgramme } from "./policy";
import { type Timetable, timeTalks } from "./timetable";

export type { ProgrammeItem };

export async function draftTimetable(tx: Tx, conference: Conference): Promise<Timetable> {
  const items = await tx.programmeItem.findMany({
    where: { conferenceId: conference.id },
    include: {
      slots: {
        where: { submission: acceptedSubmissions(conference.id) },
        select: { submissionId: true, submission: { select: { kind: { select: { minutes: true } } } } },
        orderBy: { position: "asc" },
      },
    },
    orderBy: [{ date: "asc" }, { start: "asc" }, { serial: "asc" }],
  });
  return items.map(({ id, kind, title, number, date, start, end, placeId, room, chairId, slots }) => {
    const item = { id, kind, title, number, date, start, end, placeId, room, chairId };
    const lengths = slots.map(({ submissionId, submission }) => ({ submissionId, minutes: submission.kind.minutes }));
    return { ...item, talks: timeTalks(item, lengths, conference.timeZone) };
  });
}

export async function listUnscheduled(scope: Scope): Promise<{ value: string; label: string }[]> {
  demand(mayEditProgramme(scope));
  const talks = await db().submission.findMany({
    where: { ...acceptedSubmissions(scope.conference.id), slot: null },
    select: { id: true, number: true, title: true },
    orderBy: { number: "asc" },
  });
  return talks.map(({ id, number, title }) => ({ value: id, label: `#${number} ${plainLine(title)}` }));
}

export async function getItem(scope: Scope, id: string): Promise<ProgrammeItem> {
  demand(mayEditProgramme(scope));
  return found(await db().programmeItem.findFirst({ where: { id, conferenceId: scope.conference.id } }));
}
