// What depends on a conference's days, and what would become of it if they changed.

import { parseInput } from "@/lib/core/errors/parse";
import type { Phrase } from "@/lib/core/i18n/translate";
import { addDays, daysBetween, today } from "@/lib/core/time/wall-clock";
import { DEADLINES, daysInput, timelineOf } from "@/lib/features/conferences/schema";
import { getDraftState } from "@/lib/features/programme/queries/releases";
import { ROOM_TYPES } from "@/lib/features/registration/queries/lodging";
import { readRegistrationSettings } from "@/lib/features/registration/queries/rows";
import { REGISTRATION_DEADLINES } from "@/lib/features/registration/schema/input";
import { ACTIVE, concernedWith } from "@/lib/features/registration/schema/rows";
import { REQUESTED_TALK } from "@/lib/features/submissions/policy/submissions";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import { publishedEditions } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import type { Conference, Tx } from "@/lib/platform/db/client";
import { db, type Prisma } from "@/lib/platform/db/client";

export const MOVABLE_DEADLINES = [...DEADLINES, ...REGISTRATION_DEADLINES] as const;

/** `from` and `to` are a day, or for the conference's own deadlines a wall-clock time. */
export type MovableDeadline = {
  name: (typeof MOVABLE_DEADLINES)[number];
  from: string;
  to: string;
  hasPassed: boolean;
};

export type MovePreview = {
  startDate: string;
  endDate: string;
  /** By how many days the first day moves. */
  shift: number;
  keepsLength: boolean;
  /** Whether the programme is suggested to move. A day that is only added or dropped moves nothing else. */
  goesAlong: boolean;
  items: { count: number; outsideIfMoved: number; outsideIfKept: number };
  isPublished: boolean;
  hasUnpublishedChanges: boolean;
  availability: number;
  deadlines: MovableDeadline[];
  people: { reachable: number; withoutAddress: number };
  /** What keeps the old dates whatever is chosen. */
  leftBehind: Phrase[];
};

export async function listDeadlines(tx: Tx, conference: Conference, shift: number): Promise<MovableDeadline[]> {
  const dates = { ...timelineOf(conference), ...(await readRegistrationSettings(conference.id, tx)) };
  const firstOpenDay = today(conference.timeZone);
  return MOVABLE_DEADLINES.flatMap((name) => {
    const from = dates[name];
    return from
      ? { name, from, to: addDays(from.slice(0, 10), shift) + from.slice(10), hasPassed: from < firstOpenDay }
      : [];
  });
}

async function listLeftBehind({ conference }: Scope): Promise<Phrase[]> {
  const conferenceId = conference.id;
  const counts = {
    book: db().bookEdition.count({ where: publishedEditions(conferenceId) }),
    invoices: db().invoice.count({ where: { conferenceId, kind: "invoice" } }),
    letters: db().registration.count({ where: { conferenceId, visaIssuedAt: { not: null } } }),
    extensions: db().submission.count({
      where: { conferenceId, extendedUntil: { gt: new Date() }, NOT: REQUESTED_TALK },
    }),
    badges: db().registrationSettings.count({ where: { conferenceId, badgeFileId: { not: null } } }),
    lodging: db().extra.count({ where: { conferenceId, ...ROOM_TYPES } }),
    codes: db().discountCode.count({ where: { conferenceId, validUntil: { not: null } } }),
    mail: db().mail.count({ where: { conferenceId, status: "held", template: "bulk", submissionId: null } }),
  };
  const phrases = (Object.keys(counts) as (keyof typeof counts)[]).map(async (name): Promise<Phrase[]> => {
    const count = await counts[name];
    return count > 0 ? [{ key: `conferences.move.left.${name}`, values: { count } }] : [];
  });
  return (await Promise.all(phrases)).flat();
}

export async function previewMove(scope: Scope, input: unknown): Promise<MovePreview> {
  assertAllowed(mayOrganize(scope));
  const { conference } = scope;
  const { startDate, endDate } = parseInput(daysInput, input);
  const shift = daysBetween(conference.startDate, startDate);
  const concerned = { ...concernedByDates(conference.id), id: { notIn: scope.personIds } };
  const [{ draft, release, hasChanges }, availability, deadlines, people, leftBehind] = await Promise.all([
    getDraftState(scope),
    db().availability.count({ where: { person: { conferenceId: conference.id }, NOT: { absences: { equals: [] } } } }),
    listDeadlines(db(), conference, shift),
    db().person.aggregate({ where: concerned, _count: { id: true, email: true } }),
    listLeftBehind(scope),
  ]);
  const outside = (days: number): number =>
    draft.map(({ date }) => addDays(date, days)).filter((date) => date < startDate || date > endDate).length;
  const keepsLength = daysBetween(conference.endDate, endDate) === shift;
  return {
    ...{ startDate, endDate, shift, availability, leftBehind, keepsLength },
    goesAlong: keepsLength || (endDate !== conference.endDate && outside(shift) === 0 && outside(0) > 0),
    items: { count: draft.length, outsideIfMoved: outside(shift), outsideIfKept: outside(0) },
    isPublished: release !== null,
    hasUnpublishedChanges: hasChanges,
    deadlines: shift === 0 ? [] : deadlines,
    people: { reachable: people._count.email, withoutAddress: people._count.id - people._count.email },
  };
}

export function hasConsequences({ items, availability, deadlines, people, leftBehind }: MovePreview): boolean {
  return items.count + availability + deadlines.length + people.reachable + leftBehind.length > 0;
}

/** Everyone who has reason to keep the conference's days free. */
export function concernedByDates(conferenceId: string): Prisma.PersonWhereInput {
  const hopeful = {
    state: "submitted",
    OR: [{ releasedDecision: null }, { releasedDecision: { not: "rejected" } }],
  } satisfies Prisma.SubmissionWhereInput;
  return {
    conferenceId,
    OR: [
      { authorships: { some: { submission: hopeful } } },
      concernedWith({ status: { in: ACTIVE } }),
      { paidGroups: { some: { members: { some: { status: { in: ACTIVE } } } } } },
      { roles: { some: {} } },
      { memberships: { some: {} } },
      { chairedItems: { some: {} } },
      { speakerProfile: { isNot: null } },
    ],
  };
}
