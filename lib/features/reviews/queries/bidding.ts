import { z } from "zod";
import { listQuery } from "@/lib/core/errors/fields";
import { notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { type Html, renderLine } from "@/lib/core/markup/html";
import { fold } from "@/lib/core/text/clean";
import { isBlindReview } from "@/lib/features/submissions/policy/reviewers";
import { abstractSelect, abstractView } from "@/lib/features/submissions/schema/abstract";
import { submissionNumber } from "@/lib/features/submissions/schema/status";
import { assertAllowed, mayReview } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import type { Publication } from "@/lib/platform/db/client";
import { db, type Tx } from "@/lib/platform/db/client";
import { type Paged, paged } from "@/lib/platform/db/paging";
import { affinityPoints, type Match } from "../internal/assignment/affinity";
import { conferenceMatcher } from "../internal/assignment/match-cache";
import { biddableSubmissions } from "../policy/roles";
import type { BidName } from "../schema/input";
import { ownMemberId } from "./lookups";
import { readReviewSettings } from "./settings";

export type Expertise = {
  publications: Pick<Publication, "id" | "title" | "year" | "body">[];
  expertise: string;
  topicIds: string[];
  trackIds: string[];
};
export type BidRow = Match & { number: number; title: Html; keywords: string[]; bid: BidName | null };
export type BidList = Paged<BidRow> & { isOpen: boolean; hasExpertise: boolean };
export type BidAbstract = { body: Html; authors: string[] };

const bidQuery = listQuery.extend({ show: z.enum(["all", "open", "bid"]).catch("all") });

export async function getExpertise(scope: Scope): Promise<Expertise> {
  assertAllowed(mayReview(scope));
  const personId = await ownMemberId(db(), scope);
  const profile = await db().reviewerProfile.findUnique({
    where: { personId },
    include: { topics: true, publications: { orderBy: { id: "asc" } } },
  });
  const tracks = await db().track.findMany({ where: { id: { in: profile?.trackIds ?? [] } }, select: { id: true } });
  return {
    publications: profile?.publications.map(({ id, title, year, body }) => ({ id, title, year, body })) ?? [],
    expertise: profile?.expertise ?? "",
    topicIds: profile?.topics.map(({ topicId }) => topicId) ?? [],
    trackIds: tracks.map(({ id }) => id),
  };
}

/** Best matches first. A bid does not move its row, and the search reads nothing about authors. */
export async function listBids(scope: Scope, query: unknown): Promise<BidList> {
  const { q, page, show } = bidQuery.parse(query);
  const expert = await getExpertise(scope);
  const inOwnTracks = expert.trackIds.length > 0 && { OR: [{ trackId: null }, { trackId: { in: expert.trackIds } }] };
  const [{ biddingOpen }, submissions] = await Promise.all([
    readReviewSettings(scope.conference.id),
    db().submission.findMany({
      where: { ...biddableSubmissions(scope), ...inOwnTracks },
      select: {
        id: true,
        number: true,
        title: true,
        keywords: true,
        body: q !== "",
        bids: { where: { reviewerId: { in: scope.personIds } } },
      },
      orderBy: { number: "asc" },
    }),
  ]);
  const matchOf = (await conferenceMatcher(scope.conference.id))(expert);
  const points = (match: Match): number => affinityPoints({ ...match, bid: null });
  const rows = submissions
    .map((row) => ({ row, match: matchOf(row.id), bid: row.bids[0]?.value ?? null }))
    .filter(({ bid }) => show === "all" || (show === "bid") === (bid !== null))
    .filter(({ row }) => !q || fold([row.title, row.body, ...row.keywords].join(" ")).includes(fold(q)))
    .sort((a, b) => points(b.match) - points(a.match));
  const list = await paged(page, Promise.resolve(rows.length), async ({ skip, take }) =>
    rows.slice(skip, skip + take).map(({ row: { number, title, keywords }, match, bid }) => ({
      ...match,
      number,
      keywords,
      bid,
      title: renderLine(title),
    })),
  );
  return {
    ...list,
    isOpen: biddingOpen,
    hasExpertise: Boolean(expert.expertise || expert.topicIds.length || expert.publications.length),
  };
}

export async function findBiddable(tx: Tx, scope: Scope, number: number): Promise<{ id: string; number: number }> {
  const where = { ...biddableSubmissions(scope), number: submissionNumber(number) };
  if (!(await readReviewSettings(scope.conference.id, tx)).biddingOpen) throw notPossible("reviews.bids.closed");
  return orNotFound(await tx.submission.findFirst({ where, select: { id: true, number: true } }));
}

export async function getBidAbstract(scope: Scope, number: number): Promise<BidAbstract> {
  const { id } = await findBiddable(db(), scope, number);
  const row = await db().submission.findUniqueOrThrow({ where: { id }, select: abstractSelect });
  const { body, byline } = abstractView(row, scope.conference, { blind: isBlindReview(scope) });
  return { body, authors: byline?.authors.map(({ name }) => name) ?? [] };
}
