import type { Scope } from "@/lib/access/scope";
import { type Decision, db, type Prisma } from "@/lib/db/client";
import { type Paged, paged } from "@/lib/db/paging";
import { listQuery } from "@/lib/errors/fields";
import { found } from "@/lib/errors/refusal";
import { type Html, renderLine, renderText } from "@/lib/markup/html";
import { nameFields } from "@/lib/people/records";
import { type AbstractView, abstractSelect, abstractView } from "@/lib/submissions/abstract";
import { submissionNumber } from "@/lib/submissions/status";
import { compareNames, fullName } from "@/lib/text/names";
import { chairedSubmissions, REVIEWING_ROLES } from "./policy";

type Standing = { decision: Decision | null; releasedDecision: Decision | null };
export type RankingRow = Standing & {
  number: number;
  title: Html;
  assigned: number;
  done: number;
  mean: number | null;
};
export type ChairReview = {
  id: string;
  reviewer: string;
  score: number | null;
  confidence: number | null;
  forAuthors: Html;
  forCommittee: Html;
  isDone: boolean;
};
export type ChairView = Standing & {
  abstract: AbstractView;
  reviews: ChairReview[];
  candidates: { value: string; label: string }[];
};

/** Committee members who have neither a conflict with the submission nor a review of it. */
export function eligibleReviewers(conferenceId: string, submissionId: string): Prisma.PersonWhereInput {
  return {
    conferenceId,
    roles: { some: { role: { in: REVIEWING_ROLES } } },
    authorships: { none: { submissionId } },
    submitted: { none: { id: submissionId } },
    conflicts: { none: { submissionId } },
    reviews: { none: { submissionId } },
  };
}

export function listRanking(scope: Scope, query: unknown): Promise<Paged<RankingRow>> {
  const where = chairedSubmissions(scope);
  return paged(listQuery.parse(query).page, db().submission.count({ where }), async (window) => {
    const select = {
      number: true,
      title: true,
      decision: true,
      releasedDecision: true,
      reviews: { select: { score: true } },
    } as const;
    const rows = await db().submission.findMany({ where, select, orderBy: { number: "asc" }, ...window });
    return rows.map(({ title, reviews, ...row }) => {
      const scores = reviews.flatMap(({ score }) => score ?? []);
      const mean = scores.length > 0 ? scores.reduce((sum, score) => sum + score) / scores.length : null;
      return { ...row, title: renderLine(title), assigned: reviews.length, done: scores.length, mean };
    });
  });
}

export async function getChairView(scope: Scope, number: string | number): Promise<ChairView> {
  const reviews = { include: { reviewer: { select: nameFields } }, orderBy: { id: "asc" } } as const;
  const row = found(
    await db().submission.findFirst({
      where: { ...chairedSubmissions(scope), number: submissionNumber(number) },
      select: { ...abstractSelect, decision: true, releasedDecision: true, reviews },
    }),
  );
  const candidates = await db().person.findMany({
    where: eligibleReviewers(scope.conference.id, row.id),
    select: { id: true, ...nameFields },
  });
  return {
    abstract: abstractView(row, scope.conference),
    decision: row.decision,
    releasedDecision: row.releasedDecision,
    candidates: candidates.sort(compareNames).map((person) => ({ value: person.id, label: fullName(person) })),
    reviews: row.reviews.map(({ id, reviewer, score, confidence, forAuthors, forCommittee, submittedAt }) => ({
      id,
      score,
      confidence,
      reviewer: fullName(reviewer),
      forAuthors: renderText(forAuthors, { idPrefix: `${id}a`, topHeading: 4 }),
      forCommittee: renderText(forCommittee, { idPrefix: `${id}c`, topHeading: 4 }),
      isDone: submittedAt !== null,
    })),
  };
}
