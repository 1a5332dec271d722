// What is public. Site, feeds, API and book all ask here. A draft conference is closed as a whole, by `enterConference`.

import { today } from "@/lib/core/time/wall-clock";
import type { Conference, Prisma, Submission } from "@/lib/platform/db/client";

export const LISTED_CONFERENCES = { status: { not: "draft" } } satisfies Prisma.ConferenceWhereInput;

/** Accepted, and the authors have been told: all that programme and book ever see. */
export const ACCEPTED = { state: "submitted", releasedDecision: "accepted" } satisfies Prisma.SubmissionWhereInput;

export function isAccepted(submission: Pick<Submission, "state" | "releasedDecision">): boolean {
  return submission.state === ACCEPTED.state && submission.releasedDecision === ACCEPTED.releasedDecision;
}

export function acceptedSubmissions(conferenceId: string): Prisma.SubmissionWhereInput {
  return { conferenceId, ...ACCEPTED };
}

/** An edition can be published before it is built. It stops being so when its build is cancelled or fails. */
export const PUBLISHED_EDITIONS = {
  publishedAt: { not: null },
  task: { status: { in: ["queued", "running", "done"] } },
} satisfies Prisma.BookEditionWhereInput;

export function publishedEditions(conferenceId: string): Prisma.BookEditionWhereInput {
  return { conferenceId, ...PUBLISHED_EDITIONS };
}

/** Abstracts become public with the programme or the book, whichever comes first. */
export const PUBLIC_SUBMISSIONS = {
  ...ACCEPTED,
  conference: { OR: [{ programmeReleases: { some: {} } }, { bookEditions: { some: PUBLISHED_EDITIONS } }] },
} satisfies Prisma.SubmissionWhereInput;

export function publicSubmissions(conferenceId: string): Prisma.SubmissionWhereInput {
  return { conferenceId, ...PUBLIC_SUBMISSIONS };
}

export const PUBLIC_COMMITTEES = { isPublic: true, members: { some: {} } } satisfies Prisma.CommitteeWhereInput;

export const PUBLIC_SPEAKERS = { isPublic: true } satisfies Prisma.SpeakerProfileWhereInput;

export const PUBLIC_PAGES = { isPublic: true } satisfies Prisma.SitePageWhereInput;

/** News dated ahead waits for its day. */
export function publicNews({ id, timeZone }: Conference): Prisma.NewsItemWhereInput {
  return { conferenceId: id, date: { lte: today(timeZone) } };
}

export function publicPeople(conferenceId: string): Prisma.PersonWhereInput {
  return {
    conferenceId,
    OR: [
      { authorships: { some: { submission: publicSubmissions(conferenceId) } } },
      { memberships: { some: { committee: PUBLIC_COMMITTEES } } },
      { speakerProfile: PUBLIC_SPEAKERS },
    ],
  };
}

/** The people that the team may know of. Everyone else is known only as an external reviewer. */
export function listedPeople(conferenceId: string): Prisma.PersonWhereInput {
  return { conferenceId, isUnlisted: false };
}
