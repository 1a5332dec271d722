import { listQuery } from "@/lib/core/errors/fields";
import { type Html, renderLine } from "@/lib/core/markup/html";
import { fold } from "@/lib/core/text/clean";
import { groupBy } from "@/lib/core/text/group-by";
import { fullName } from "@/lib/core/text/names";
import { nameFields } from "@/lib/features/people/queries/records";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type PairChange } from "@/lib/platform/db/client";
import { type Paged, paged } from "@/lib/platform/db/paging";
import { type TaskView, taskView } from "@/lib/platform/jobs/tasks";
import { type Affinity, affinityPoints } from "../internal/assignment/affinity";
import {
  type ProposalOutcome,
  type ProposalRequest,
  proposalOutcome,
  proposalRequest,
} from "../internal/assignment/proposal-data";
import { readCommittee } from "../internal/committee";
import { findConflicts } from "../internal/conflicts/conflict-map";
import { assignableSubmissions, chairedSubmissions, ownProposals, UNSTARTED } from "../policy/roles";
import { BIDS, type BidName } from "../schema/input";
import { pairKey } from "../schema/pairs";

export type PairView = Affinity & {
  reviewerId: string;
  name: string;
  change: PairChange;
  points: number;
  isStarted: boolean;
  hasSuggestedConflict: boolean;
};
export type ProposalRow = { number: number; title: Html; points: number; missing: number; pairs: PairView[] };
export type BottleneckView = Pick<ProposalOutcome["bottlenecks"][number], "kind" | "gap"> & {
  numbers: number[];
  names: string[];
};
export type ProposalOptions = Omit<ProposalRequest, "submissionIds" | "hiddenIds">;
export type ProposalResult = Pick<ProposalOutcome, "total" | "optimum" | "maxLoad" | "apart"> & {
  isEdited: boolean;
  /** The committee or the submissions are not what they were when it was made. */
  isOutdated: boolean;
  /** Set when the committee is simply too small, whatever its conflicts and tracks. */
  tooFew: { available: number; wanted: number } | null;
  changes: Record<PairChange, number>;
  bottlenecks: BottleneckView[];
  loads: { load: number; reviewers: number }[];
  bids: { bid: BidName | "matched" | "none"; pairs: number }[];
  /** The worst served first, and those that do not change last. */
  submissions: Paged<ProposalRow>;
  reviewers: { value: string; label: string }[];
};
export type Proposals = {
  open: { id: string; task: TaskView | null; options: ProposalOptions; result: ProposalResult | null } | null;
  lastApplied: { id: string; appliedAt: Date | null } | null;
};

const isChanged = ({ pairs }: { pairs: PairView[] }): boolean => pairs.some(({ change }) => change !== "keep");

const isInDoubt = ({ pairs }: { pairs: PairView[] }): boolean => pairs.some((pair) => pair.hasSuggestedConflict);

async function readResult(
  scope: Scope,
  proposal: { id: string; isEdited: boolean },
  request: ProposalRequest,
  { bottlenecks, reviewerIds, ...figures }: ProposalOutcome,
  query: unknown,
): Promise<ProposalResult> {
  const { q, page } = listQuery.parse(query);
  const submission = chairedSubmissions(scope);
  const [chaired, stored, people, startedRows] = await Promise.all([
    db().submission.findMany({ where: submission, select: { id: true, number: true, title: true } }),
    db().proposedPair.findMany({ where: { proposalId: proposal.id, thread: { submission } } }),
    db().person.findMany({
      where: { conferenceId: scope.conference.id, OR: [{ roles: { some: {} } }, { reviews: { some: {} } }] },
      select: { id: true, ...nameFields },
    }),
    db().review.findMany({ where: { submission, NOT: UNSTARTED }, select: { submissionId: true, reviewerId: true } }),
  ]);
  const committee = await readCommittee(db(), scope.conference.id);
  const conflicts = await findConflicts(db(), scope.conference.id, committee, submission);
  const started = new Set(startedRows.map(pairKey));
  const nameOf = new Map(people.map((person) => [person.id, fullName(person)]));
  const numberOf = new Map(chaired.map(({ id, number }) => [id, number]));
  const standing = stored.filter(({ change }) => change !== "drop");
  const pairsOf = groupBy(stored, ({ submissionId }) => submissionId);
  const wanted = new Set(request.submissionIds);

  const rows = chaired
    .filter(({ id }) => wanted.has(id))
    .map(({ id, number, title }) => {
      const pairs = (pairsOf.get(id) ?? []).map(({ reviewerId, change, bid, topics, text }) => {
        const affinity = { bid, topics, text };
        return {
          ...affinity,
          isStarted: started.has(pairKey({ submissionId: id, reviewerId })),
          hasSuggestedConflict:
            change !== "drop" && conflicts.get(pairKey({ submissionId: id, reviewerId }))?.isSuggested === true,
          reviewerId,
          change,
          name: nameOf.get(reviewerId) ?? "",
          points: Math.round(affinityPoints(affinity)),
        };
      });
      const panel = pairs.filter(({ change }) => change !== "drop");
      const points = panel.reduce((sum, pair) => sum + pair.points, 0);
      const missing = Math.max(0, request.reviewsPerSubmission - panel.length);
      return { number, title, points, missing, pairs: pairs.sort((a, b) => b.points - a.points) };
    })
    .filter(
      (row) =>
        !q || fold([`#${row.number}`, row.title, ...row.pairs.map(({ name }) => name)].join(" ")).includes(fold(q)),
    )
    .sort(
      (a, b) =>
        b.missing - a.missing ||
        Number(isInDoubt(b)) - Number(isInDoubt(a)) ||
        Number(isChanged(b)) - Number(isChanged(a)) ||
        a.points - b.points ||
        a.number - b.number,
    );

  const loadOf = groupBy(standing, ({ reviewerId }) => reviewerId);
  const byLoad = groupBy(reviewerIds, (id) => loadOf.get(id)?.length ?? 0);
  const byBid = groupBy(standing, (pair) => pair.bid ?? (Math.round(affinityPoints(pair)) > 0 ? "matched" : "none"));
  const count = (change: PairChange): number => stored.filter((pair) => pair.change === change).length;
  const [yes, maybe, no] = BIDS;
  const pool = committee.filter(({ isReviewer }) => isReviewer || request.includeChairs);
  const assignable = await db().submission.findMany({
    where: assignableSubmissions(scope, request.trackId),
    select: { id: true },
  });
  const isSameSet = (now: { id: string }[], then: string[]): boolean =>
    now
      .map(({ id }) => id)
      .sort()
      .join() === then.toSorted().join();
  const isOutdated = !isSameSet(pool, reviewerIds) || !isSameSet(assignable, request.submissionIds);
  const isTooFew =
    reviewerIds.length < request.reviewsPerSubmission && bottlenecks.some(({ kind }) => kind === "eligible");
  return {
    ...figures,
    isOutdated,
    tooFew: isTooFew && !isOutdated ? { available: reviewerIds.length, wanted: request.reviewsPerSubmission } : null,
    isEdited: proposal.isEdited,
    changes: { add: count("add"), keep: count("keep"), drop: count("drop") },
    bottlenecks: bottlenecks
      .filter(({ kind }) => !isOutdated && !(isTooFew && kind === "eligible"))
      .map(({ kind, gap, papers, reviewers }) => ({
        kind,
        gap,
        numbers: papers.flatMap((id) => numberOf.get(id) ?? []),
        names: reviewers.flatMap((id) => nameOf.get(id) ?? []),
      })),
    loads: [...byLoad].map(([load, ids]) => ({ load, reviewers: ids.length })).sort((a, b) => a.load - b.load),
    bids: ([yes, maybe, "matched", "none", no] as const).map((bid) => ({ bid, pairs: byBid.get(bid)?.length ?? 0 })),
    submissions: await paged(page, Promise.resolve(rows.length), async ({ skip, take }) =>
      rows.slice(skip, skip + take).map((row) => ({ ...row, title: renderLine(row.title) })),
    ),
    reviewers: reviewerIds.map((id) => ({ value: id, label: `${nameOf.get(id)} (${loadOf.get(id)?.length ?? 0})` })),
  };
}

export async function getProposals(scope: Scope, query: unknown): Promise<Proposals> {
  const own = ownProposals(scope);
  const [open, lastApplied] = await Promise.all([
    db().assignmentProposal.findFirst({ where: { ...own, appliedAt: null } }),
    db().assignmentProposal.findFirst({
      where: { ...own, appliedAt: { not: null } },
      select: { id: true, appliedAt: true },
      orderBy: { appliedAt: "desc" },
    }),
  ]);
  if (!open) return { open, lastApplied };
  const request = proposalRequest.parse(open.request);
  const options = proposalRequest.omit({ submissionIds: true, hiddenIds: true }).parse(request);
  const task = await db().task.findUnique({ where: { id: open.taskId }, select: taskView });
  // The task may have finished since the proposal was read, and a page that shows neither progress nor result never updates.
  const outcome = open.outcome ?? (await db().assignmentProposal.findUnique({ where: { id: open.id } }))?.outcome;
  const result = outcome ? await readResult(scope, open, request, proposalOutcome.parse(outcome), query) : null;
  return { open: { id: open.id, task, options, result }, lastApplied };
}
