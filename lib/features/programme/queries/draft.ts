import { plainLine } from "@/lib/core/markup/html";
import { shortByline } from "@/lib/core/text/byline";
import { fullName } from "@/lib/core/text/names";
import { eachDay, spanInstants } from "@/lib/core/time/wall-clock";
import { nameFields } from "@/lib/features/people/queries/records";
import { mayChair } from "@/lib/features/reviews/policy/roles";
import { authorsSelect } from "@/lib/features/submissions/schema/abstract";
import { presentersOf } from "@/lib/features/submissions/schema/presenters";
import { assertAllowed } from "@/lib/platform/access/permission";
import { acceptedSubmissions, isAccepted, listedPeople } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { type Conference, db, type Tx } from "@/lib/platform/db/client";
import type { Timetable } from "../internal/timetable";
import { mayEditProgramme } from "../policy";
import { storedAbsences } from "../schema/input";
import type { Facts, PlanItem } from "../schema/plan";
import { MINUTE, timeItem } from "../schema/timing";
import type { Draft } from "../schema/views";

export async function loadItems(tx: Tx, conferenceId: string): Promise<PlanItem[]> {
  const rows = await tx.programmeItem.findMany({
    where: { conferenceId },
    omit: { conferenceId: true, serial: true },
    include: { slots: { orderBy: { position: "asc" } } },
    orderBy: [{ date: "asc" }, { start: "asc" }, { serial: "asc" }],
  });
  return rows.map(({ slots, ...item }) => ({
    ...item,
    talks: slots.map(({ submissionId, minutes }) => ({ id: submissionId, minutes })),
  }));
}

export function listRooms(conferenceId: string): Promise<Facts["rooms"]> {
  return db().room.findMany({
    where: { conferenceId },
    select: { name: true, seats: true },
    orderBy: { position: "asc" },
  });
}

export async function loadFacts(conference: Conference): Promise<Facts> {
  const conferenceId = conference.id;
  const [talks, people, rooms, places] = await Promise.all([
    db().submission.findMany({
      where: { conferenceId, OR: [acceptedSubmissions(conferenceId), { slot: { isNot: null } }] },
      select: {
        id: true,
        number: true,
        title: true,
        state: true,
        releasedDecision: true,
        kind: { select: { minutes: true, format: true } },
        track: { select: { name: true } },
        authors: authorsSelect,
      },
      orderBy: { number: "asc" },
    }),
    db().person.findMany({
      where: listedPeople(conferenceId),
      select: { id: true, ...nameFields, availability: true, registration: { select: { status: true } } },
    }),
    listRooms(conferenceId),
    db().place.findMany({ where: { conferenceId }, select: { id: true, name: true }, orderBy: { position: "asc" } }),
  ]);
  return {
    ...{ rooms, places, timeZone: conference.timeZone, days: eachDay(conference.startDate, conference.endDate) },
    expectsRegistration: people.some(({ registration }) => registration),
    talks: Object.fromEntries(
      talks.map(({ id, number, title, state, releasedDecision, kind, track, authors }) => [
        id,
        {
          ...{ id, number, ...kind, title: plainLine(title), track: track?.name ?? "" },
          authors: shortByline(authors.map(({ person }) => fullName(person))),
          presenterIds: presentersOf(authors).map(({ person }) => person.id),
          isGone: !isAccepted({ state, releasedDecision }),
        },
      ]),
    ),
    people: Object.fromEntries(
      people.map(({ id, availability, registration, ...name }) => [
        id,
        {
          name: fullName(name),
          absences: availability ? storedAbsences.parse(availability.absences) : [],
          remoteZone: availability?.remoteZone ?? null,
          isRegistered: registration?.status === "confirmed",
        },
      ]),
    ),
  };
}

export async function getDraft(scope: Scope): Promise<Draft> {
  assertAllowed(mayEditProgramme(scope));
  const [items, facts] = await Promise.all([loadItems(db(), scope.conference.id), loadFacts(scope.conference)]);
  return { items, facts };
}

/** For an open editor, to see what others have changed. */
export function getDraftItems(scope: Scope): Promise<PlanItem[]> {
  assertAllowed(mayEditProgramme(scope));
  return loadItems(db(), scope.conference.id);
}

/** A withdrawn talk keeps its slot, empty, until someone takes it out: the talks after it do not move by themselves. */
export async function draftTimetable(tx: Tx, conference: Conference): Promise<Timetable> {
  const items = await loadItems(tx, conference.id);
  const rows = await tx.submission.findMany({
    where: { conferenceId: conference.id, slot: { isNot: null } },
    select: { id: true, state: true, releasedDecision: true, kind: { select: { minutes: true } } },
  });
  const byId = new Map(rows.map((row) => [row.id, row]));
  const acceptedIds = new Set(rows.filter(isAccepted).map(({ id }) => id));
  return items.map(({ isPinned: _, ...item }) => {
    const timed = timeItem(item, (id) => byId.get(id)?.kind.minutes, conference.timeZone);
    const accepted = timed.talks.filter(({ id }) => acceptedIds.has(id));
    return {
      ...item,
      talks: accepted.map(({ id, start, end, from, to }) => ({
        submissionId: id,
        start,
        end,
        offsets: [(from - timed.from) / MINUTE, (to - timed.from) / MINUTE],
      })),
    };
  });
}

/** The time that the draft programme's sessions offer to contributed talks. */
export async function sessionMinutes(scope: Scope): Promise<number> {
  assertAllowed(mayChair(scope));
  const sessions = await db().programmeItem.findMany({ where: { conferenceId: scope.conference.id, kind: "session" } });
  return sessions.reduce((sum, session) => {
    const { from, to } = spanInstants(session, scope.conference.timeZone);
    return sum + (to ? (to.getTime() - from.getTime()) / 60_000 : 0);
  }, 0);
}
