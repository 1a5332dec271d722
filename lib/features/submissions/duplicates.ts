import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { teamSubmissions } from "./policy";
import { type SubmissionSummary, summaryOf, summarySelect } from "./queries";
import { findTwins, type Twins } from "./twins";

const SHOWN = 100;

export async function listLikelyDuplicates(scope: Scope): Promise<Twins<SubmissionSummary>[]> {
  const where = { ...teamSubmissions(scope), state: "submitted" } as const;
  const twins = findTwins(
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
  const summaries = new Map(rows.map((row) => [row.id, summaryOf(row)]));
  return twins.flatMap((pair) => {
    const [first, second] = [summaries.get(pair.first.id), summaries.get(pair.second.id)];
    return first && second ? [{ ...pair, first, second }] : [];
  });
}
