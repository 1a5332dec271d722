import { inReview } from "@/lib/features/submissions/policy/reviewers";
import { db } from "@/lib/platform/db/client";
import { type Expert, type Match, matcher, matchSelect } from "./affinity";
import { publicationsIn, readPublications } from "./publications";

type MatchById = (expert: Expert) => (submissionId: string) => Match;

const KEPT_CONFERENCES = 4;
const kept = new Map<string, { revision: string; matchById: MatchById }>();

/** Indexing 2,000 abstracts takes most of a second, so each process keeps the index until a submission changes. */
export async function conferenceMatcher(conferenceId: string): Promise<MatchById> {
  const where = inReview(conferenceId);
  const revision = JSON.stringify(
    await Promise.all([
      db().submission.aggregate({
        where,
        _count: true,
        _sum: { version: true, number: true },
        _max: { updatedAt: true },
      }),
      // Publications only tell rare words from common ones here, so they count when their number has doubled.
      db()
        .publication.count({ where: publicationsIn(conferenceId) })
        .then((count) => Math.ceil(Math.log2(count + 1))),
    ]),
  );
  const known = kept.get(conferenceId);
  if (known?.revision === revision) return known.matchById;

  const submissions = await db().submission.findMany({ where, select: { id: true, ...matchSelect } });
  const positionOf = new Map(submissions.map(({ id }, position) => [id, position]));
  const matchFor = matcher(submissions, await readPublications(db(), conferenceId));
  const matchById: MatchById = (expert) => {
    const matchAt = matchFor(expert);
    return (submissionId) => matchAt(positionOf.get(submissionId) ?? -1);
  };
  kept.delete(conferenceId);
  kept.set(conferenceId, { revision, matchById });
  for (const oldest of [...kept.keys()].slice(0, -KEPT_CONFERENCES)) kept.delete(oldest);
  return matchById;
}
