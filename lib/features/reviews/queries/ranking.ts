import { z } from "zod";
import { id, listQuery, orNull } from "@/lib/core/errors/fields";
import { type Html, renderLine } from "@/lib/core/markup/html";
import { fold } from "@/lib/core/text/clean";
import { groupBy } from "@/lib/core/text/group-by";
import { withoutConflict } from "@/lib/features/submissions/policy/reviewers";
import type { Scope } from "@/lib/platform/access/scope";
import { type Decision, db } from "@/lib/platform/db/client";
import { type Paged, type Pager, paged } from "@/lib/platform/db/paging";
import { type Calibration, calibrate, DISAGREEMENT } from "../internal/calibration";
import { chairedSubmissions } from "../policy/roles";
import { owedBy, owesReview } from "../policy/visibility";
import { DECISIONS } from "../schema/input";
import { readReviewSettings } from "./settings";

export const RANKING_FILTERS = ["undecided", "disputed", "short", ...DECISIONS] as const;

export type RankingRow = {
  number: number;
  title: Html;
  kind: string;
  /** Null without a score. */
  rank: number | null;
  scores: number[];
  assigned: number;
  mean: number | null;
  calibrated: number | null;
  isDisputed: boolean;
  decision: Decision | null;
  acceptedAs: string | null;
  isReleased: boolean;
};
/** A ranked submission, as the cut line needs it. `minutes` is its time in a session. */
export type CutEntry = {
  number: number;
  calibrated: number;
  minutes: number;
  decision: Decision | null;
  awaitsReview: boolean;
};
export type Ranking = Paged<RankingRow> & {
  order: CutEntry[];
  /** Accepted without a score, such as invited talks, which take places too. */
  acceptedUnranked: number;
  isInRankOrder: boolean;
};

const rankingQuery = listQuery.extend({
  show: orNull(z.enum(RANKING_FILTERS)).catch(null),
  track: orNull(id).catch(null),
  sort: z.enum(["rank", "-rank", "mean", "-mean", "number", "-number"]).catch("rank"),
});

/** From every track, but from no submission that the actor has a conflict with or owes a review of, whose scores must not show through. */
export async function readCalibration(scope: Scope, within = withoutConflict(scope)): Promise<Calibration> {
  const reviews = await db().review.findMany({
    where: { submission: { AND: [within, { NOT: owedBy(scope) }] }, score: { not: null } },
    select: { submissionId: true, reviewerId: true, score: true },
    // Sums in a fixed order round alike every time.
    orderBy: [{ submission: { number: "asc" } }, { reviewer: { serial: "asc" } }],
  });
  return calibrate(reviews.map((review) => ({ ...review, score: review.score ?? 0 })));
}

export async function listRanking(scope: Scope, query: unknown, pager: Pager = paged): Promise<Ranking> {
  const { q, page, show, track, sort } = rankingQuery.parse(query);
  const where = { AND: [chairedSubmissions(scope), track ? { trackId: track } : {}] };
  const conferenceId = scope.conference.id;
  const [submissions, reviews, kinds, calibration, { reviewsPerSubmission }] = await Promise.all([
    db().submission.findMany({
      where,
      select: {
        id: true,
        number: true,
        title: true,
        kindId: true,
        decidedKindId: true,
        decision: true,
        releasedDecision: true,
      },
    }),
    db().review.findMany({
      where: { submission: where },
      select: { submissionId: true, reviewerId: true, score: true, submittedAt: true },
    }),
    db().contributionKind.findMany({ where: { conferenceId } }),
    readCalibration(scope),
    readReviewSettings(conferenceId),
  ]);
  const reviewsOf = groupBy(reviews, ({ submissionId }) => submissionId);
  const kindOf = new Map(kinds.map((kind) => [kind.id, kind]));
  const rounded = (value: number | undefined): number | null => (value === undefined ? null : Number(value.toFixed(4)));

  const ranked = submissions
    .map(({ id: submissionId, kindId, decidedKindId, releasedDecision, ...row }) => {
      const own = reviewsOf.get(submissionId) ?? [];
      const isOwed = owesReview(scope, { releasedDecision }, own);
      const standing = isOwed ? undefined : calibration.submissions.get(submissionId);
      const finalKind = kindOf.get(decidedKindId ?? kindId);
      return {
        ...row,
        kind: kindOf.get(kindId)?.name ?? "",
        acceptedAs: decidedKindId ? (finalKind?.name ?? null) : null,
        minutes: finalKind?.format === "talk" ? finalKind.minutes : 0,
        scores: (isOwed ? [] : own).flatMap(({ score }) => score ?? []).sort((a, b) => b - a),
        assigned: own.length,
        mean: rounded(standing?.mean),
        calibrated: rounded(standing?.calibrated),
        isDisputed: (standing?.spread ?? 0) >= DISAGREEMENT - 1e-9,
        isReleased: releasedDecision !== null && releasedDecision === row.decision && !decidedKindId,
      };
    })
    .sort((a, b) => (b.calibrated ?? -99) - (a.calibrated ?? -99) || a.number - b.number)
    .map((row, at) => ({ ...row, rank: row.calibrated === null ? null : at + 1 }));

  const rows = ranked.filter((row) => {
    if (q && String(row.number) !== q.replace(/^#/, "") && !fold(row.title).includes(fold(q))) return false;
    if (show === "undecided") return row.decision === null;
    if (show === "disputed") return row.isDisputed;
    if (show === "short") return row.assigned < reviewsPerSubmission;
    return !show || row.decision === show;
  });
  if (sort.endsWith("mean")) rows.sort((a, b) => (a.mean ?? 0) - (b.mean ?? 0));
  if (sort.endsWith("number")) rows.sort((a, b) => a.number - b.number);
  if (sort.startsWith("-")) rows.reverse();

  const list = await pager(page, Promise.resolve(rows.length), async ({ skip, take }) =>
    rows.slice(skip, skip + take).map((row) => ({ ...row, title: renderLine(row.title) })),
  );
  return {
    ...list,
    order: ranked.flatMap(({ number, calibrated, minutes, decision, scores, assigned }) =>
      calibrated === null ? [] : { number, calibrated, minutes, decision, awaitsReview: scores.length < assigned },
    ),
    acceptedUnranked: ranked.filter(({ rank, decision }) => rank === null && decision === "accepted").length,
    isInRankOrder: sort === "rank",
  };
}
