// One submission, as its chair sees it.

import type { Html } from "@/lib/core/markup/html";
import { renderText } from "@/lib/core/markup/html";
import { fullName } from "@/lib/core/text/names";
import { listTracks } from "@/lib/features/conferences/queries";
import { nameFields } from "@/lib/features/people/queries/records";
import { isBlindReview } from "@/lib/features/submissions/policy/reviewers";
import { type AbstractView, abstractSelect, abstractView } from "@/lib/features/submissions/schema/abstract";
import { hasRole, type Scope } from "@/lib/platform/access/scope";
import type { SetAsideCause } from "@/lib/platform/db/client";
import { type Decision, db, type Person } from "@/lib/platform/db/client";
import { readCommittee } from "../internal/committee";
import { type FoundConflict, findConflicts } from "../internal/conflicts/conflict-map";
import { areReviewsLocked, chairedSubmissions, onCommittee } from "../policy/roles";
import { awaitsNextDecision, owesReview } from "../policy/visibility";
import type { Dossier } from "../schema/dossier";
import type { BidName } from "../schema/input";
import { pairKey } from "../schema/pairs";
import { setAsideContent } from "../schema/set-aside";
import { type ConflictView, conflictView } from "./conflicts";
import { readDossier } from "./dossier";
import { findChaired } from "./lookups";
import { type TaskState, taskState } from "./reviewing";

export type Panelist = { reviewId: string; name: string; state: TaskState; isExternal: boolean; inConflict: boolean };
export type SetAsideView = {
  reviewId: string;
  name: string;
  cause: SetAsideCause;
  reason: string /** Null unless it was handed in, and while the chair owes a review. */;
  text: { score: number | null; forAuthors: Html } | null;
};
export type MemberView = {
  id: string;
  name: string;
  bid: BidName | null;
  isSuggestedConflict: boolean;
  isAssigned: boolean;
};
export type RuleView = { reviewerId: string; name: string; kind: "pinned" | "forbidden" | "declined"; note: string };
export type RequestView = { id: string; requester: string; name: string; email: string; affiliation: string };
export type ChairView = {
  abstract: AbstractView;
  version: number;
  decision: Decision | null;
  releasedDecision: Decision | null;
  decidedKindId: string | null;
  /** Null while the chair still owes a review of their own. */
  dossier: Dossier | null;
  metaReview: { text: string; version: number };
  /** When the authors would read a meta-review that is saved now. */
  metaReviewShows: "withDecision" | "withNextDecision" | "atOnce";
  /** Whether a review or the meta-review has changed since the authors were given it. */
  hasWithheldFeedback: boolean;
  panel: Panelist[];
  setAside: SetAsideView[];
  /** Whether the working decision is one that the authors do not know yet. */
  isUnreleased: boolean;
  hasDeputy: boolean;
  /** Whether the programme has a place for it, which a new decision does not change. */
  isScheduled: boolean;
  rules: RuleView[];
  requests: RequestView[];
  conflicts: ConflictView[];
  /** The next undecided submission by number, going round. */
  nextUndecided: number | null;
};

/** Members who may have a binding conflict, and outsiders who have a recorded one. The rest of a large committee is read only when one is to be chosen. */
async function involvedMembers(scope: Scope, submissionId: string): Promise<Person[]> {
  const theirWork = {
    authorships: { select: { submission: { select: { authors: { select: { personId: true } } } } } },
  };
  const { submitterId, conflicts, authors } = await db().submission.findUniqueOrThrow({
    where: { id: submissionId },
    select: { submitterId: true, conflicts: true, authors: { select: { person: { select: theirWork } } } },
  });
  const coAuthors = authors.flatMap(({ person }) => person.authorships.flatMap(({ submission }) => submission.authors));
  const ids = [submitterId ?? "", ...[...conflicts, ...coAuthors].map(({ personId }) => personId)];
  return db().person.findMany({
    where: {
      OR: [onCommittee(scope.conference.id), { conflicts: { some: { submissionId } } }],
      id: { in: [...new Set(ids)] },
    },
  });
}

async function undecidedAfter(scope: Scope, own: number): Promise<number | null> {
  const first = async (number: { gt: number } | { lt: number }): Promise<number | undefined> => {
    const where = { ...chairedSubmissions(scope), decision: null, number };
    return (await db().submission.findFirst({ where, select: { number: true }, orderBy: { number: "asc" } }))?.number;
  };
  return (await first({ gt: own })) ?? (await first({ lt: own })) ?? null;
}

/** Everyone on the committee without a binding conflict. */
export async function listMembersFor(scope: Scope, number: string | number): Promise<MemberView[]> {
  const { id: submissionId } = await findChaired(db(), scope, number);
  const [committee, reviews, bids] = await Promise.all([
    readCommittee(db(), scope.conference.id),
    db().review.findMany({ where: { submissionId }, select: { reviewerId: true } }),
    db().bid.findMany({ where: { submissionId } }),
  ]);
  const conflicts = await findConflicts(db(), scope.conference.id, committee, { id: submissionId });
  return committee.flatMap(({ id, name }) => {
    const conflict = conflicts.get(pairKey({ submissionId, reviewerId: id }));
    if (conflict && !conflict.isSuggested) return [];
    return {
      id,
      name,
      bid: bids.find(({ reviewerId }) => reviewerId === id)?.value ?? null,
      isSuggestedConflict: conflict !== undefined,
      isAssigned: reviews.some(({ reviewerId }) => reviewerId === id),
    };
  });
}

export async function getChairView(scope: Scope, number: string | number): Promise<ChairView> {
  const submission = await findChaired(db(), scope, number);
  const { id, version, decision, releasedDecision, decidedKindId, number: own } = submission;
  const member = { select: { person: { select: nameFields } } };
  const [aside, row, involved, nextUndecided, reviews, thread] = await Promise.all([
    db().setAsideReview.findMany({ where: { submissionId: id }, include: { reviewer: true }, orderBy: { id: "asc" } }),
    db().submission.findUniqueOrThrow({ where: { id }, select: abstractSelect }),
    involvedMembers(scope, id),
    undecidedAfter(scope, own),
    db().review.findMany({ where: { submissionId: id }, include: { reviewer: true }, orderBy: { id: "asc" } }),
    db().reviewThread.findUnique({
      where: { submissionId: id },
      include: {
        comments: { where: { isWithheld: true }, select: { id: true } },
        rules: { include: { reviewer: member } },
        requests: { include: { requester: member } },
      },
    }),
  ]);
  const people = [...involved, ...reviews.map(({ reviewer }) => reviewer)].map((one) => ({
    ...one,
    name: fullName(one),
  }));
  const conflicts = await findConflicts(db(), scope.conference.id, people, { id });
  const conflictOf = (reviewerId: string): FoundConflict | undefined =>
    conflicts.get(pairKey({ submissionId: id, reviewerId }));
  const isOwed = owesReview(scope, submission, reviews);
  const blind = isOwed && isBlindReview(scope);

  return {
    abstract: abstractView(row, scope.conference, { blind }),
    version,
    decision,
    releasedDecision,
    decidedKindId,
    nextUndecided,
    dossier: isOwed ? null : await readDossier(scope, id, "chair"),
    metaReview: { text: isOwed ? "" : (thread?.metaReview ?? ""), version: thread?.metaReviewVersion ?? 0 },
    metaReviewShows: !releasedDecision
      ? "withDecision"
      : awaitsNextDecision(submission)
        ? "withNextDecision"
        : "atOnce",
    hasWithheldFeedback:
      typeof thread?.releasedMetaReview === "string" ||
      reviews.some(({ isWithheld }) => isWithheld) ||
      Boolean(thread?.comments.length),
    isScheduled: releasedDecision === "accepted" && (await db().talkSlot.count({ where: { submissionId: id } })) > 0,
    hasDeputy: (await db().deputy.count({ where: { submissionId: id } })) > 0,
    isUnreleased: decision !== null && (decision !== releasedDecision || decidedKindId !== null),
    setAside: aside.map(({ id: reviewId, reviewer, cause, reason, submittedAt, content }) => {
      const { score, forAuthors } = setAsideContent.parse(content);
      const text =
        submittedAt && !isOwed
          ? { score, forAuthors: renderText(forAuthors, { idPrefix: reviewId, topHeading: 4 }) }
          : null;
      return { reviewId, name: fullName(reviewer), cause, reason: isOwed ? "" : reason, text };
    }),
    panel: reviews.map((review) => ({
      reviewId: review.id,
      name: fullName(review.reviewer),
      state: taskState(review, areReviewsLocked(submission)),
      isExternal: review.isExternal,
      inConflict: conflictOf(review.reviewerId)?.isSuggested === false,
    })),
    rules: (thread?.rules ?? []).flatMap(({ reviewerId, reviewer, kind, note }) =>
      kind === "cleared" ? [] : { reviewerId, kind, note, name: fullName(reviewer.person) },
    ),
    requests: (thread?.requests ?? []).map((request) => ({
      id: request.id,
      requester: fullName(request.requester.person),
      name: fullName(request),
      email: request.email,
      affiliation: request.affiliation,
    })),
    conflicts: (blind ? [] : [...conflicts.values()]).map((found) =>
      conflictView(
        scope,
        found,
        people.find((one) => one.id === found.reviewerId),
      ),
    ),
  };
}

export async function listChairedTracks(scope: Scope): Promise<{ value: string; label: string }[]> {
  const tracks = (await listTracks(scope)).filter(
    ({ id }) => hasRole(scope, "chair") || scope.chairedTrackIds.includes(id),
  );
  return tracks.map(({ id, name }) => ({ value: id, label: name }));
}
