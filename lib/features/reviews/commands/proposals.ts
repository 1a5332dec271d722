// Asking for a proposal, and editing it. Nothing here changes who reviews what.

import { parseInput } from "@/lib/core/errors/parse";
import { notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { inReview } from "@/lib/features/submissions/policy/reviewers";
import { inConflictWith } from "@/lib/platform/access/involvement";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { type AssignmentProposal, db, type Prisma, type Tx, transact } from "@/lib/platform/db/client";
import { cancelTask, startTask } from "@/lib/platform/jobs/tasks";
import { conferenceMatcher } from "../internal/assignment/match-cache";
import { type ProposalRequest, proposalRequest, proposalTask } from "../internal/assignment/proposal-data";
import {
  assertMayChange,
  assignableSubmissions,
  mayChair,
  mayConfigure,
  ownProposals,
  UNSTARTED,
} from "../policy/roles";
import { findChaired, ownMemberId } from "../queries/lookups";
import { assignmentInput, proposalInput } from "../schema/input";
import { findEligible } from "./assignments";
import { ensurePair, ensureProfiles, lockAssignments } from "./rows";
import { writeSettings } from "./settings";

/** A proposal that is solved and not yet applied. */
export async function findOpenProposal(tx: Tx, scope: Scope, id: string): Promise<AssignmentProposal> {
  await lockAssignments(tx, scope);
  const proposal = orNotFound(
    await tx.assignmentProposal.findFirst({ where: { ...ownProposals(scope), id: String(id) } }),
  );
  if (proposal.appliedAt || !proposal.outcome) throw notPossible("reviews.assign.notOpen");
  return proposal;
}

async function discardOpen(tx: Tx, scope: Scope): Promise<void> {
  await lockAssignments(tx, scope);
  const where = { ...ownProposals(scope), appliedAt: null };
  for (const { taskId } of await tx.assignmentProposal.findMany({ where, select: { taskId: true } }))
    await cancelTask(tx, scope.conference.id, taskId);
  await tx.assignmentProposal.deleteMany({ where });
}

export async function discardProposal(scope: Scope): Promise<void> {
  assertMayChange(scope, mayChair(scope));
  await transact((tx) => discardOpen(tx, scope));
}

/** Replaces the chair's open proposal with a new one, which a worker solves. Returns its id. */
export async function requestProposal(scope: Scope, input: unknown): Promise<string> {
  assertMayChange(scope, mayChair(scope));
  const options = parseInput(proposalInput, input);
  const conferenceId = scope.conference.id;
  const idsOf = async (where: Prisma.SubmissionWhereInput): Promise<string[]> =>
    (await db().submission.findMany({ where, select: { id: true } })).map(({ id }) => id);

  const [submissionIds, hiddenIds] = await Promise.all([
    idsOf(assignableSubmissions(scope, options.trackId)),
    idsOf({ ...inReview(conferenceId), ...inConflictWith(scope.personIds) }),
  ]);
  if (submissionIds.length === 0) throw notPossible("reviews.assign.nothingToAssign");
  const request: ProposalRequest = { ...options, submissionIds, hiddenIds };
  const { reviewsPerSubmission, minLoad, maxLoad } = options;

  return transact(async (tx) => {
    await discardOpen(tx, scope);
    const isForAll = mayConfigure(scope).ok && !options.trackId;
    await writeSettings(tx, conferenceId, isForAll ? { reviewsPerSubmission, minLoad: minLoad ?? 0, maxLoad } : {});
    const ownerId = await ownMemberId(tx, scope);
    await ensureProfiles(tx, [ownerId]);
    const taskId = await startTask(tx, conferenceId, proposalTask);
    await logChange(tx, scope, "reviews.audit.proposed", { detail: options });
    return (await tx.assignmentProposal.create({ data: { conferenceId, ownerId, taskId, request } })).id;
  });
}

export async function addProposedPair(scope: Scope, proposalId: string, number: number, input: unknown): Promise<void> {
  assertMayChange(scope, mayChair(scope));
  const { reviewerId } = parseInput(assignmentInput, input);
  const matchFor = await conferenceMatcher(scope.conference.id);
  await transact(async (tx) => {
    const { id, request } = await findOpenProposal(tx, scope, proposalId);
    const submission = await findChaired(tx, scope, number);
    orNotFound(proposalRequest.parse(request).submissionIds.find((known) => known === submission.id));
    await findEligible(tx, submission, reviewerId);
    const pair = { submissionId: submission.id, reviewerId };
    if (await tx.pairRule.count({ where: { ...pair, kind: { in: ["forbidden", "declined"] } } }))
      throw notPossible("reviews.assign.ruledOut");
    await ensurePair(tx, pair);
    const profile = await tx.reviewerProfile.findUniqueOrThrow({
      where: { personId: reviewerId },
      include: { topics: true, publications: true },
    });
    const match = matchFor({ ...profile, topicIds: profile.topics.map(({ topicId }) => topicId) })(submission.id);
    const bid = (await tx.bid.findFirst({ where: pair }))?.value;
    const change = (await tx.review.count({ where: pair })) ? "keep" : "add";
    await tx.proposedPair.upsert({
      where: { proposalId_submissionId_reviewerId: { proposalId: id, ...pair } },
      create: { proposalId: id, ...pair, ...match, bid, change },
      update: { change },
    });
    await tx.assignmentProposal.update({ where: { id }, data: { isEdited: true } });
  });
}

export async function removeProposedPair(
  scope: Scope,
  proposalId: string,
  number: number,
  input: unknown,
): Promise<void> {
  assertMayChange(scope, mayChair(scope));
  const { reviewerId } = parseInput(assignmentInput, input);
  await transact(async (tx) => {
    const { id } = await findOpenProposal(tx, scope, proposalId);
    const pair = { submissionId: (await findChaired(tx, scope, number)).id, reviewerId };
    if (await tx.review.count({ where: { ...pair, NOT: UNSTARTED } })) throw notPossible("reviews.assign.started");
    await tx.proposedPair.deleteMany({ where: { proposalId: id, ...pair, change: "add" } });
    await tx.proposedPair.updateMany({ where: { proposalId: id, ...pair }, data: { change: "drop" } });
    await tx.assignmentProposal.update({ where: { id }, data: { isEdited: true } });
  });
}
