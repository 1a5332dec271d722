import { parseInput } from "@/lib/core/errors/parse";
import { queueMail } from "@/lib/features/mail/commands/compose";
import { mayReview } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { transact } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { assertMayChange, mayConfigure, onCommittee } from "../policy/roles";
import { findBiddable } from "../queries/bidding";
import { ownMemberId } from "../queries/lookups";
import { bidInput, expertiseInput, reasonInput } from "../schema/input";
import { addConflict } from "./conflicts";
import { auditSubject, ensureProfiles, lockAssignments } from "./rows";
import { setPhase } from "./settings";

export async function saveExpertise(scope: Scope, input: unknown): Promise<void> {
  assertMayChange(scope, mayReview(scope));
  const { expertise, topicIds } = parseInput(expertiseInput, input);
  await transact(async (tx) => {
    const personId = await ownMemberId(tx, scope);
    const topics = await tx.topic.findMany({ where: { conferenceId: scope.conference.id, id: { in: topicIds } } });
    await ensureProfiles(tx, [personId]);
    await tx.reviewerProfile.update({
      where: { personId },
      data: { expertise, topics: { deleteMany: {}, create: topics.map(({ id }) => ({ topicId: id })) } },
    });
  });
}

export async function placeBid(scope: Scope, number: number, input: unknown): Promise<void> {
  assertMayChange(scope, mayReview(scope));
  const { value } = parseInput(bidInput, input);
  await transact(async (tx) => {
    const pair = { submissionId: (await findBiddable(tx, scope, number)).id, reviewerId: await ownMemberId(tx, scope) };
    await ensureProfiles(tx, [pair.reviewerId]);
    if (!value) await tx.bid.deleteMany({ where: pair });
    else
      await tx.bid.upsert({ where: { reviewerId_submissionId: pair }, create: { ...pair, value }, update: { value } });
  });
}

export async function declareOwnConflict(scope: Scope, number: number, input: unknown): Promise<void> {
  assertMayChange(scope, mayReview(scope));
  const { reason } = parseInput(reasonInput, input);
  await transact(async (tx) => {
    await lockAssignments(tx, scope);
    const submission = await findBiddable(tx, scope, number);
    await addConflict(tx, scope, { submissionId: submission.id, reviewerId: await ownMemberId(tx, scope) }, reason);
    await logChange(tx, scope, "reviews.audit.conflictRecorded", auditSubject(submission));
  });
}

/** Opens bidding, and puts a mail to each committee member into the outbox. */
export async function inviteBids(scope: Scope): Promise<void> {
  assertMayChange(scope, mayConfigure(scope));
  const { conference } = scope;
  const values = { link: absoluteUrl(`/c/${conference.slug}/review/bids`) };
  await setPhase(scope, { phase: "biddingOpen", isOpen: true }, async (tx) => {
    for (const to of await tx.person.findMany({ where: onCommittee(conference.id) })) {
      await queueMail(tx, {
        template: "reviews.mails.bid",
        conference,
        to,
        values,
        supersedeKey: `bid ${to.id}`,
        hold: true,
      });
    }
  });
}
