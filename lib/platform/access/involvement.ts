// How an actor stands to submissions, as conditions for SQL. Every feature that shows anything about one builds on these.
import { db, type Prisma } from "@/lib/platform/db/client";
import type { Scope } from "./scope";

/** Submissions that these people wrote or sent in. */
export function ownedBy(personIds: string[]): Prisma.SubmissionWhereInput {
  return { OR: [{ authors: { some: { personId: { in: personIds } } } }, { submitter: { id: { in: personIds } } }] };
}

/**
 * Submissions whose reviewing these people must not see or touch, whatever their roles: their own, those with a recorded
 * conflict, and those of their co-authors. `findConflicts`, in reviews, says the same for many people at once.
 */
export function inConflictWith(personIds: string[]): Prisma.SubmissionWhereInput {
  const recorded = { conflicts: { some: { personId: { in: personIds } } } };
  const jointWork = { state: "submitted", authors: { some: { personId: { in: personIds } } } } as const;
  const coAuthor = { authorships: { some: { submission: jointWork } } };
  const by = (person: Prisma.PersonWhereInput): Prisma.SubmissionWhereInput => ({ authors: { some: { person } } });
  // Anyone can name anyone as a co-author. If that alone hid a paper from a blind reviewer, it would tell her who wrote it.
  const vouching = {
    ...coAuthor,
    OR: [
      { submitted: { some: jointWork } },
      { authorships: { some: { submission: { ...jointWork, submitterId: null } } } },
    ],
  };
  return { OR: [ownedBy(personIds), recorded, { ...by(coAuthor), OR: [showingAuthorsTo(personIds), by(vouching)] }] };
}

/** Submissions whose authors these people learn anyway, by the review mode or by their roles. */
function showingAuthorsTo(personIds: string[]): Prisma.SubmissionWhereInput {
  const personId = { in: personIds };
  const onTeam = {
    people: { some: { id: personId, roles: { some: { role: { in: ["organizer", "chair"] } } } } },
  } satisfies Prisma.ConferenceWhereInput;
  return {
    OR: [
      { conference: { OR: [{ reviewMode: { not: "doubleBlind" } }, onTeam] } },
      { track: { roles: { some: { personId } } } },
      { deputy: { personId } },
    ],
  };
}

export function ownSubmissions(scope: Scope): Prisma.SubmissionWhereInput {
  return { conferenceId: scope.conference.id, ...ownedBy(scope.personIds) };
}

/** For tables that name a submission without a relation to it, such as mail and the log. */
export async function conflictedSubmissionIds(scope: Scope): Promise<string[]> {
  const where = { conferenceId: scope.conference.id, ...inConflictWith(scope.personIds) };
  return (await db().submission.findMany({ where, select: { id: true } })).map(({ id }) => id);
}
