// How far the round and each reviewer have come. Every count leaves out what the chair has a conflict with.

import { listQuery } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { found } from "@/lib/core/errors/refusal";
import { fold } from "@/lib/core/text/clean";
import { groupBy } from "@/lib/core/text/group-by";
import { fullName } from "@/lib/core/text/names";
import { sendMail } from "@/lib/features/mail/compose";
import { mayMail, visibleMail } from "@/lib/features/mail/policy";
import { barredFor } from "@/lib/platform/access/involvement";
import type { Scope } from "@/lib/platform/access/scope";
import { record } from "@/lib/platform/audit/record";
import { db, type Prisma, transact } from "@/lib/platform/db/client";
import { type Paged, type Pager, paged } from "@/lib/platform/db/paging";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { type Member, readCommittee } from "./committee";
import {
  chairedSubmissions,
  demandChange,
  inChairedTracks,
  inReview,
  mayChair,
  mayConfigure,
  unsettled,
} from "./policy";
import { readCalibration } from "./ranking";
import { countUnreleased } from "./release";
import { ensureProfiles, onCommittee } from "./rows";
import { limitsInput } from "./schema";
import { readSettings } from "./settings";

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
    readSettings(conferenceId),
    db().submission.count({
      where: { ...inReview(conferenceId), ...inChairedTracks(scope), ...barredFor(scope.personIds) },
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
    db().submission.findMany({ where: { ...submission, ...unsettled }, select: { id: true, number: true } }),
    db().bid.groupBy({ by: ["reviewerId"], where: { submission }, _count: true }),
    db().pairRule.groupBy({ by: ["reviewerId"], where: { kind: "declined", thread: { submission } }, _count: true }),
    readCalibration(scope),
  ]);
  const reviewsOf = groupBy(reviews, ({ reviewerId }) => reviewerId);
  const numberOf = new Map(open.map(({ id, number }) => [id, number]));
  const [bidsOf, declinesOf] = [bids, declines].map((rows) => new Map(rows.map((row) => [row.reviewerId, row._count])));
  const unlimited = { minLoad: null, maxLoad: null, trackIds: [], hasExpertise: false, isExternal: true };
  const all = [
    ...committee.map((one) => ({
      ...one,
      isExternal: false,
      hasExpertise: Boolean(one.expertise || one.topicIds.length),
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

/** Mails one reviewer who is behind, or all. */
export async function remindReviewers(scope: Scope, reviewerId: string | null): Promise<number> {
  demandChange(scope, mayChair(scope));
  const { conference } = scope;
  const outstanding: Prisma.ReviewWhereInput = {
    submittedAt: null,
    submission: { ...chairedSubmissions(scope), ...unsettled },
  };
  const values = { link: absoluteUrl(`/c/${conference.slug}/review`) };
  return transact(async (tx) => {
    const id = reviewerId === null ? undefined : String(reviewerId);
    const people = await tx.person.findMany({
      where: { id, email: { not: null }, reviews: { some: outstanding } },
      include: { reviews: { where: outstanding, select: { submissionId: true } } },
    });
    for (const to of people) {
      const [submissionId, ...alsoAbout] = to.reviews.map((review) => review.submissionId);
      const mail = { conference, to, values, submissionId, alsoAbout, supersedeKey: `remind ${to.id}` };
      await sendMail(tx, { template: "reviews.mails.reminder", ...mail });
    }
    await record(tx, scope, "reviews.audit.reminded", { subject: String(people.length) });
    return people.length;
  }, 300_000);
}

export async function setReviewerLimits(scope: Scope, personId: string, input: unknown): Promise<void> {
  demandChange(scope, mayConfigure(scope));
  const { trackIds, ...loads } = parseInput(limitsInput, input);
  const conferenceId = scope.conference.id;
  await transact(async (tx) => {
    const person = found(await tx.person.findFirst({ where: { ...onCommittee(conferenceId), id: String(personId) } }));
    const tracks = await tx.track.findMany({ where: { conferenceId, id: { in: trackIds } } });
    const detail = { ...loads, trackIds: tracks.map(({ id }) => id) };
    await ensureProfiles(tx, [person.id]);
    await tx.reviewerProfile.update({ where: { personId: person.id }, data: detail });
    await record(tx, scope, "reviews.audit.limitsSet", { subject: fullName(person), detail });
  });
}
