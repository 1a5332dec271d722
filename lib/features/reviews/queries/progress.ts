// How far the round and each reviewer have come. Every count leaves out what the chair has a conflict with.

import { listQuery } from "@/lib/core/errors/fields";
import { fold } from "@/lib/core/text/clean";
import { groupBy } from "@/lib/core/text/group-by";
import { fullName } from "@/lib/core/text/names";
import { mayMail, visibleMail } from "@/lib/features/mail/policy";
import { inReview } from "@/lib/features/submissions/policy/reviewers";
import { inConflictWith } from "@/lib/platform/access/involvement";
import { assertAllowed, REVIEWING_ROLES } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { type Paged, type Pager, paged } from "@/lib/platform/db/paging";
import { type Member, readCommittee } from "../internal/committee";
import { chairedSubmissions, inChairedTracks, mayChair, OPEN_FOR_REVIEWS, onCommittee } from "../policy/roles";
import { readCalibration } from "./ranking";
import { readReviewSettings } from "./settings";
import { countUnreleased } from "./unreleased";

export type Round = Record<
  | "submissions"
  | "hidden"
  | "members"
  | "short"
  | "written"
  | "awaited"
  | "undecided"
  | "ready"
  | "unreleased"
  | "heldMails",
  number
> & { requests: number[] };

export type ReviewerRow = Pick<Member, "id" | "name" | "affiliation" | "minLoad" | "maxLoad" | "trackIds"> & {
  isExternal: boolean;
  hasExpertise: boolean;
  bids: number;
  done: number;
  assigned: number;
  /** The numbers of the submissions still to review. */
  outstanding: number[];
  declined: number;
  leniency: number | null;
};

export async function getRound(scope: Scope): Promise<Round> {
  const chaired = chairedSubmissions(scope);
  const conferenceId = scope.conference.id;
  const [submissions, counts, settings, hidden, members, unreleased, requests] = await Promise.all([
    db().submission.findMany({ where: chaired, select: { id: true, decision: true } }),
    db().review.groupBy({
      by: ["submissionId"],
      where: { submission: chaired },
      _count: { _all: true, submittedAt: true },
    }),
    readReviewSettings(conferenceId),
    db().submission.count({
      where: { ...inReview(conferenceId), ...inChairedTracks(scope), ...inConflictWith(scope.personIds) },
    }),
    db().person.count({ where: onCommittee(conferenceId) }),
    countUnreleased(scope),
    db().submission.findMany({ where: { ...chaired, thread: { requests: { some: {} } } }, select: { number: true } }),
  ]);
  const held = { status: "held", template: { startsWith: "reviews." } } as const;
  const heldMails = mayMail(scope).ok ? await db().mail.count({ where: { AND: [await visibleMail(scope), held] } }) : 0;
  const countOf = new Map(counts.map(({ submissionId, _count }) => [submissionId, _count]));
  const undecided = submissions
    .filter(({ decision }) => !decision)
    .map(({ id }) => countOf.get(id) ?? { _all: 0, submittedAt: 0 });
  return {
    submissions: submissions.length,
    hidden,
    members,
    unreleased,
    undecided: undecided.length,
    short: undecided.filter(({ _all }) => _all < settings.reviewsPerSubmission).length,
    ready: undecided.filter(({ _all, submittedAt }) => _all > 0 && _all === submittedAt).length,
    written: counts.reduce((sum, { _count }) => sum + _count.submittedAt, 0),
    awaited: undecided.reduce((sum, { _all, submittedAt }) => sum + _all - submittedAt, 0),
    heldMails,
    requests: requests.map(({ number }) => number),
  };
}

/** Those with the most left to do come first. */
export async function listReviewers(
  scope: Scope,
  query: unknown,
  pager: Pager = paged,
): Promise<Paged<ReviewerRow> & { behind: number }> {
  const submission = chairedSubmissions(scope);
  const { q, page } = listQuery.parse(query);
  const conferenceId = scope.conference.id;
  const [committee, outsiders, reviews, open, bids, declines, { leniency }] = await Promise.all([
    readCommittee(db(), conferenceId),
    db().person.findMany({
      where: { conferenceId, NOT: onCommittee(conferenceId), reviews: { some: { submission } } },
    }),
    db().review.findMany({
      where: { submission },
      select: { reviewerId: true, submissionId: true, submittedAt: true },
    }),
    db().submission.findMany({ where: { ...submission, ...OPEN_FOR_REVIEWS }, select: { id: true, number: true } }),
    db().bid.groupBy({ by: ["reviewerId"], where: { submission }, _count: true }),
    db().pairRule.groupBy({ by: ["reviewerId"], where: { kind: "declined", thread: { submission } }, _count: true }),
    // Leniency from other submissions would name a track chair's fellow reviewers there.
    readCalibration(scope, chairedSubmissions(scope)),
  ]);
  const reviewsOf = groupBy(reviews, ({ reviewerId }) => reviewerId);
  const numberOf = new Map(open.map(({ id, number }) => [id, number]));
  const [bidsOf, declinesOf] = [bids, declines].map((rows) => new Map(rows.map((row) => [row.reviewerId, row._count])));
  const unlimited = { minLoad: null, maxLoad: null, trackIds: [], hasExpertise: false, isExternal: true };
  const all = [
    ...committee.map((one) => ({
      ...one,
      isExternal: false,
      hasExpertise: Boolean(one.expertise || one.topicIds.length || one.hasPublications),
    })),
    ...outsiders.map((person) => ({ ...person, ...unlimited, name: fullName(person) })),
  ].map(({ id, name, affiliation, minLoad, maxLoad, trackIds, isExternal, hasExpertise }): ReviewerRow => {
    const own = reviewsOf.get(id) ?? [];
    const unwritten = own.filter(({ submittedAt }) => !submittedAt);
    return {
      ...{ id, name, affiliation, minLoad, maxLoad, trackIds, isExternal, hasExpertise },
      assigned: own.length,
      done: own.length - unwritten.length,
      outstanding: unwritten.flatMap(({ submissionId }) => numberOf.get(submissionId) ?? []).sort((a, b) => a - b),
      bids: bidsOf?.get(id) ?? 0,
      declined: declinesOf?.get(id) ?? 0,
      leniency: leniency.get(id) ?? null,
    };
  });
  const rows = all
    .filter(({ name, affiliation }) => fold(`${name} ${affiliation}`).includes(fold(q)))
    .sort((a, b) => b.outstanding.length - a.outstanding.length);
  const list = await pager(page, Promise.resolve(rows.length), async ({ skip, take }) => rows.slice(skip, skip + take));
  return { ...list, behind: all.filter(({ outstanding }) => outstanding.length > 0).length };
}

export type Staffing = { reviewers: number; chairs: number; invited: number };

/** `chairs` are those who are not reviewers too, and `invited` those who have been asked to review and have not answered. */
export async function getStaffing(scope: Scope): Promise<Staffing> {
  assertAllowed(mayChair(scope));
  const conferenceId = scope.conference.id;
  const [reviewers, members, invited] = await Promise.all([
    db().person.count({ where: { conferenceId, roles: { some: { role: "reviewer" } } } }),
    db().person.count({ where: onCommittee(conferenceId) }),
    db().person.count({
      where: { conferenceId, invitations: { some: { status: "pending", role: { in: REVIEWING_ROLES } } } },
    }),
  ]);
  return { reviewers, chairs: members - reviewers, invited };
}
