import { notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { groupBy } from "@/lib/core/text/group-by";
import { queueMail } from "@/lib/features/mail/commands/compose";
import { cancelHeldMail } from "@/lib/features/mail/commands/unsent";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { type ProposedPair, type Tx, transact } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { readCommittee } from "../internal/committee";
import { findConflicts } from "../internal/conflicts/conflict-map";
import {
  assertMayChange,
  chairedSubmissions,
  mayChair,
  OPEN_FOR_REVIEWS,
  ownProposals,
  UNSTARTED,
} from "../policy/roles";
import { withDeputies } from "../queries/deputies";
import { type Pair, pairKey } from "../schema/pairs";
import { findOpenProposal } from "./proposals";
import { lockAssignments } from "./rows";

const barePair = ({ submissionId, reviewerId }: Pair): Pair => ({ submissionId, reviewerId });

function readPairs(tx: Tx, scope: Scope, proposalId: string): Promise<ProposedPair[]> {
  const submission = { ...chairedSubmissions(scope), ...OPEN_FOR_REVIEWS };
  return tx.proposedPair.findMany({ where: { proposalId, thread: { submission } } });
}

/** Tells whether a pair can be assigned today, which it may not although it once could. Only a chair's own choice outweighs a suggested conflict. */
async function pairCheck(tx: Tx, scope: Scope, isChosenByChair = true): Promise<(pair: Pair) => boolean> {
  const submission = chairedSubmissions(scope);
  const committee = await readCommittee(tx, scope.conference.id);
  const members = new Set(committee.map(({ id }) => id));
  const conflicts = await findConflicts(tx, scope.conference.id, committee, submission);
  const rules = await tx.pairRule.findMany({
    where: { thread: { submission }, kind: { not: "cleared" } },
  });
  const ruleOf = new Map(rules.map((rule) => [pairKey(rule), rule.kind]));
  return (pair) => {
    const [rule, conflict] = [ruleOf.get(pairKey(pair)), conflicts.get(pairKey(pair))];
    const isFree = !conflict || (conflict.isSuggested && (isChosenByChair || rule === "pinned"));
    return members.has(pair.reviewerId) && (!rule || rule === "pinned") && isFree;
  };
}

/** All or nothing: if reviews or conflicts have changed since the proposal was made, it is refused. */
export async function applyProposal(scope: Scope, proposalId: string): Promise<number> {
  assertMayChange(scope, mayChair(scope));
  const { conference } = scope;
  return transact(async (tx) => {
    const { id, isEdited } = await findOpenProposal(tx, scope, proposalId);
    const pairs = await readPairs(tx, scope, id);
    const covered = new Set(pairs.map(({ submissionId }) => submissionId));
    const rows = await tx.review.findMany({
      where: { submission: chairedSubmissions(scope) },
      select: { id: true, submissionId: true, reviewerId: true },
    });
    const present = new Map(rows.filter((row) => covered.has(row.submissionId)).map((row) => [pairKey(row), row.id]));
    const added = pairs.filter(({ change }) => change === "add");
    const expected = pairs.filter(({ change }) => change !== "add");
    const isAsItWas = expected.length === present.size && expected.every((pair) => present.has(pairKey(pair)));
    if (!isAsItWas || !added.every(await pairCheck(tx, scope, isEdited))) throw notPossible("reviews.assign.outdated");

    const dropped = pairs.flatMap((pair) => (pair.change === "drop" && present.get(pairKey(pair))) || []);
    const { count } = await tx.review.deleteMany({ where: { id: { in: dropped }, ...UNSTARTED } });
    if (count < dropped.length) throw notPossible("reviews.assign.outdated");
    await tx.review.createMany({ data: added.map((pair) => ({ ...barePair(pair), proposalId: id })) });

    const direct = await withDeputies(tx, conference.id);
    const addedOf = groupBy(added, ({ reviewerId }) => reviewerId);
    const reviewers = await tx.person.findMany({
      where: { id: { in: [...addedOf.keys()] } },
      orderBy: { serial: "asc" },
    });
    for (const to of reviewers) {
      const [first, ...more] = addedOf.get(to.id) ?? [];
      await queueMail(tx, {
        template: "reviews.mails.assignedMany",
        conference,
        to,
        values: { link: absoluteUrl(`/c/${conference.slug}/review`) },
        submissionId: first?.submissionId,
        alsoAbout: more.map(({ submissionId }) => submissionId),
        supersedeKey: `proposal ${id} ${to.id}`,
        hold: !addedOf.get(to.id)?.every(({ submissionId }) => direct.has(submissionId)),
      });
    }
    await tx.assignmentProposal.update({ where: { id }, data: { appliedAt: new Date() } });
    await logChange(tx, scope, "reviews.audit.applied", { subject: String(added.length) });
    return added.length;
  }, 300_000);
}

/** Takes back what the chair's latest proposal did, except reviews that have been started. Returns how many stay. */
export async function undoProposal(scope: Scope, proposalId: string): Promise<number> {
  assertMayChange(scope, mayChair(scope));
  return transact(async (tx) => {
    await lockAssignments(tx, scope);
    const where = { ...ownProposals(scope), appliedAt: { not: null } };
    const { id } = orNotFound(await tx.assignmentProposal.findFirst({ where, orderBy: { appliedAt: "desc" } }));
    if (id !== proposalId) throw notPossible("reviews.assign.notOpen");
    const made = { proposalId: id, submission: chairedSubmissions(scope) };
    await tx.review.deleteMany({ where: { ...made, ...UNSTARTED } });
    const dropped = (await readPairs(tx, scope, id)).filter(({ change }) => change === "drop");
    const restored = dropped.filter(await pairCheck(tx, scope)).map(barePair);
    await tx.review.createMany({ data: restored, skipDuplicates: true });
    await cancelHeldMail(tx, scope.conference.id, `proposal ${id} `);
    const kept = await tx.review.count({ where: made });
    await tx.assignmentProposal.delete({ where: { id } });
    await logChange(tx, scope, "reviews.audit.undone");
    return kept;
  }, 300_000);
}
