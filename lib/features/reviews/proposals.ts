// Asking for a proposal, and editing it. Nothing here changes who reviews what.

import { parseInput } from "@/lib/core/errors/parse";
import { conflict, found } from "@/lib/core/errors/refusal";
import { barredFor } from "@/lib/platform/access/involvement";
import type { Scope } from "@/lib/platform/access/scope";
import { demand } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { type AssignmentProposal, db, type Prisma, type Tx, transact } from "@/lib/platform/db/client";
import { cancelTask, startTask } from "@/lib/platform/jobs/tasks";
import { findEligible } from "./assignments";
import { conferenceMatcher } from "./match-cache";
import { chairedSubmissions, demandChange, inReview, mayChair, mayConfigure, unsettled, unstarted } from "./policy";
import { type ProposalRequest, proposalRequest, proposalTask } from "./proposal-data";
import { ensurePair, ensureProfiles, findChaired, ownMemberId, takeAssignmentTurn } from "./rows";
import { assignmentInput, proposalInput } from "./schema";
import { writeSettings } from "./settings";

export function ownProposals(scope: Scope): Prisma.AssignmentProposalWhereInput {
  demand(mayChair(scope));
  return { conferenceId: scope.conference.id, ownerId: { in: scope.personIds } };
}

/** A proposal that is solved and not yet applied. */
export async function findOpenProposal(tx: Tx, scope: Scope, id: string): Promise<AssignmentProposal> {
  await takeAssignmentTurn(tx, scope);
  const proposal = found(await tx.assignmentProposal.findFirst({ where: { ...ownProposals(scope), id: String(id) } }));
  if (proposal.appliedAt || !proposal.outcome) throw conflict("reviews.assign.notOpen");
  return proposal;
}

async function discardOpen(tx: Tx, scope: Scope): Promise<void> {
  await takeAssignmentTurn(tx, scope);
  const where = { ...ownProposals(scope), appliedAt: null };
  for (const { taskId } of await tx.assignmentProposal.findMany({ where, select: { taskId: true } }))
    await cancelTask(tx, scope.conference.id, taskId);
  await tx.assignmentProposal.deleteMany({ where });
}

export async function discardProposal(scope: Scope): Promise<void> {
  demandChange(scope, mayChair(scope));
  await transact((tx) => discardOpen(tx, scope));
}

/** Replaces the chair's open proposal with a new one, which a worker solves. Returns its id. */
export async function requestProposal(scope: Scope, input: unknown): Promise<string> {
  demandChange(scope, mayChair(scope));
  const options = parseInput(proposalInput, input);
  const conferenceId = scope.conference.id;
  const idsOf = async (where: Prisma.SubmissionWhereInput): Promise<string[]> =>
    (await db().submission.findMany({ where, select: { id: true } })).map(({ id }) => id);
  const undecided = { OR: [{ decision: null }, { decision: "revision" as const }] };
  const [submissionIds, hiddenIds] = await Promise.all([
    idsOf({
      AND: [chairedSubmissions(scope), unsettled, undecided, options.trackId ? { trackId: options.trackId } : {}],
    }),
    idsOf({ ...inReview(conferenceId), ...barredFor(scope.personIds) }),
  ]);
  if (submissionIds.length === 0) throw conflict("reviews.assign.nothingToAssign");
  const request: ProposalRequest = { ...options, submissionIds, hiddenIds };
  const { reviewsPerSubmission, minLoad, maxLoad } = options;

  return transact(async (tx) => {
    await discardOpen(tx, scope);
    const isForAll = mayConfigure(scope).ok && !options.trackId;
    await writeSettings(tx, conferenceId, isForAll ? { reviewsPerSubmission, minLoad: minLoad ?? 0, maxLoad } : {});
    const ownerId = await ownMemberId(tx, scope);
    await ensureProfiles(tx, [ownerId]);
    const taskId = await startTask(tx, conferenceId, proposalTask);
    await record(tx, scope, "reviews.audit.proposed", { detail: options });
    return (await tx.assignmentProposal.create({ data: { conferenceId, ownerId, taskId, request } })).id;
  });
}

export async function addProposedPair(scope: Scope, proposalId: string, number: number, input: unknown): Promise<void> {
  demandChange(scope, mayChair(scope));
  const { reviewerId } = parseInput(assignmentInput, input);
  const matchFor = await conferenceMatcher(scope.conference.id);
  await transact(async (tx) => {
    const { id, request } = await findOpenProposal(tx, scope, proposalId);
    const submission = await findChaired(tx, scope, number);
    found(proposalRequest.parse(request).submissionIds.find((known) => known === submission.id));
    await findEligible(tx, submission, reviewerId);
    const pair = { submissionId: submission.id, reviewerId };
    if (await tx.pairRule.count({ where: { ...pair, kind: { in: ["forbidden", "declined"] } } }))
      throw conflict("reviews.assign.ruledOut");
    await ensurePair(tx, pair);
    const profile = await tx.reviewerProfile.findUniqueOrThrow({
      where: { personId: reviewerId },
      include: { topics: true },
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
  demandChange(scope, mayChair(scope));
  const { reviewerId } = parseInput(assignmentInput, input);
  await transact(async (tx) => {
    const { id } = await findOpenProposal(tx, scope, proposalId);
    const pair = { submissionId: (await findChaired(tx, scope, number)).id, reviewerId };
    if (await tx.review.count({ where: { ...pair, NOT: unstarted } })) throw conflict("reviews.assign.started");
    await tx.proposedPair.deleteMany({ where: { proposalId: id, ...pair, change: "add" } });
    await tx.proposedPair.updateMany({ where: { proposalId: id, ...pair }, data: { change: "drop" } });
    await tx.assignmentProposal.update({ where: { id }, data: { isEdited: true } });
  });
}
