import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { findSimilarPairs, type SimilarPair } from "../internal/similar-texts";
import { teamSubmissions } from "../policy/submissions";
import { confirmedAmong } from "./attendance";
import { type SubmissionSummary, summaryOf, summarySelect } from "./submission";

const SHOWN = 100;

export async function listLikelyDuplicates(scope: Scope): Promise<SimilarPair<SubmissionSummary>[]> {
  const where = { ...teamSubmissions(scope), state: "submitted" } as const;
  const twins = findSimilarPairs(
    await db().submission.findMany({
      where,
      select: { id: true, title: true, body: true },
      orderBy: { number: "asc" },
    }),
  ).slice(0, SHOWN);
  const rows = await db().submission.findMany({
    where: { id: { in: twins.flatMap(({ first, second }) => [first.id, second.id]) } },
    select: { id: true, ...summarySelect },
  });
  const confirmed = await confirmedAmong(scope.conference.id, rows);
  const summaries = new Map(rows.map((row) => [row.id, summaryOf(row, confirmed)]));
  return twins.flatMap((pair) => {
    const [first, second] = [summaries.get(pair.first.id), summaries.get(pair.second.id)];
    return first && second ? [{ ...pair, first, second }] : [];
  });
}
