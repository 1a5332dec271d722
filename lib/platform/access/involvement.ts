// How an actor stands to submissions, as conditions for SQL. Every feature that shows anything about one builds on these.
import type { Prisma } from "@/lib/platform/db/client";
import type { Scope } from "./scope";

/** Submissions that these people wrote or sent in. */
export function ownedBy(personIds: string[]): Prisma.SubmissionWhereInput {
  return { OR: [{ authors: { some: { personId: { in: personIds } } } }, { submitter: { id: { in: personIds } } }] };
}

/** Submissions whose reviewing these people must not see or touch, whatever their roles. */
export function inConflictWith(personIds: string[]): Prisma.SubmissionWhereInput {
  return { OR: [ownedBy(personIds), { conflicts: { some: { personId: { in: personIds } } } }] };
}

/** Those in conflict, and also the other submissions of these people's co-authors. */
export function barredFor(personIds: string[]): Prisma.SubmissionWhereInput {
  const jointWork = { state: "submitted", authors: { some: { personId: { in: personIds } } } } as const;
  const byCoAuthor = { authors: { some: { person: { authorships: { some: { submission: jointWork } } } } } };
  return { OR: [inConflictWith(personIds), byCoAuthor] };
}

export function ownSubmissions(scope: Scope): Prisma.SubmissionWhereInput {
  return { conferenceId: scope.conference.id, ...ownedBy(scope.personIds) };
}

export function conflictedSubmissions(scope: Scope): Prisma.SubmissionWhereInput {
  return { conferenceId: scope.conference.id, ...barredFor(scope.personIds) };
}

/** Accepted, and the authors have been told: all that programme and book ever see. */
export function acceptedSubmissions(conferenceId: string): Prisma.SubmissionWhereInput {
  return { conferenceId, state: "submitted", releasedDecision: "accepted" };
}
