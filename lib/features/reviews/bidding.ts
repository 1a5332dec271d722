import { z } from "zod";
import { listQuery } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { conflict, found } from "@/lib/core/errors/refusal";
import { type Html, renderLine } from "@/lib/core/markup/html";
import { fold } from "@/lib/core/text/clean";
import { sendMail } from "@/lib/features/mail/compose";
import { abstractSelect, abstractView } from "@/lib/features/submissions/abstract";
import { submissionNumber } from "@/lib/features/submissions/status";
import type { Scope } from "@/lib/platform/access/scope";
import { demand } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { db, type Tx, transact } from "@/lib/platform/db/client";
import { type Paged, paged } from "@/lib/platform/db/paging";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { affinityPoints, type Match } from "./affinity";
import { bar } from "./conflicts";
import { conferenceMatcher } from "./match-cache";
import { biddableSubmissions, demandChange, isBlindReview, mayConfigure, mayReview } from "./policy";
import { about, ensureProfiles, onCommittee, ownMemberId, takeAssignmentTurn } from "./rows";
import { type BidName, bidInput, expertiseInput, reasonInput } from "./schema";
import { readSettings, setPhase } from "./settings";

export type Expertise = { expertise: string; topicIds: string[]; trackIds: string[] };
export type BidRow = Match & { number: number; title: Html; keywords: string[]; bid: BidName | null };
export type BidList = Paged<BidRow> & { isOpen: boolean; hasExpertise: boolean };
export type BidAbstract = { body: Html; authors: string[] };

const bidQuery = listQuery.extend({ show: z.enum(["all", "open", "bid"]).catch("all") });

export async function getExpertise(scope: Scope): Promise<Expertise> {
  demand(mayReview(scope));
  const personId = await ownMemberId(db(), scope);
  const profile = await db().reviewerProfile.findUnique({ where: { personId }, include: { topics: true } });
  const tracks = await db().track.findMany({ where: { id: { in: profile?.trackIds ?? [] } }, select: { id: true } });
  return {
    expertise: profile?.expertise ?? "",
    topicIds: profile?.topics.map(({ topicId }) => topicId) ?? [],
    trackIds: tracks.map(({ id }) => id),
  };
}

export async function saveExpertise(scope: Scope, input: unknown): Promise<void> {
  demandChange(scope, mayReview(scope));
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

/** Best matches first. A bid does not move its row, and the search reads nothing about authors. */
export async function listBids(scope: Scope, query: unknown): Promise<BidList> {
  const { q, page, show } = bidQuery.parse(query);
  const expert = await getExpertise(scope);
  const inOwnTracks = expert.trackIds.length > 0 && { OR: [{ trackId: null }, { trackId: { in: expert.trackIds } }] };
  const [{ biddingOpen }, submissions] = await Promise.all([
    readSettings(scope.conference.id),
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
  return { ...list, isOpen: biddingOpen, hasExpertise: Boolean(expert.expertise || expert.topicIds.length) };
}

async function findBiddable(tx: Tx, scope: Scope, number: number): Promise<{ id: string; number: number }> {
  const where = { ...biddableSubmissions(scope), number: submissionNumber(number) };
  if (!(await readSettings(scope.conference.id, tx)).biddingOpen) throw conflict("reviews.bids.closed");
  return found(await tx.submission.findFirst({ where, select: { id: true, number: true } }));
}

export async function getBidAbstract(scope: Scope, number: number): Promise<BidAbstract> {
  const { id } = await findBiddable(db(), scope, number);
  const row = await db().submission.findUniqueOrThrow({ where: { id }, select: abstractSelect });
  const { body, byline } = abstractView(row, scope.conference, { blind: isBlindReview(scope) });
  return { body, authors: byline?.authors.map(({ name }) => name) ?? [] };
}

export async function placeBid(scope: Scope, number: number, input: unknown): Promise<void> {
  demandChange(scope, mayReview(scope));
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
  demandChange(scope, mayReview(scope));
  const { reason } = parseInput(reasonInput, input);
  await transact(async (tx) => {
    await takeAssignmentTurn(tx, scope);
    const submission = await findBiddable(tx, scope, number);
    await bar(tx, { submissionId: submission.id, reviewerId: await ownMemberId(tx, scope) }, reason);
    await record(tx, scope, "reviews.audit.conflictRecorded", about(submission));
  });
}

/** Opens bidding, and puts a mail to each committee member into the outbox. */
export async function inviteBids(scope: Scope): Promise<void> {
  demandChange(scope, mayConfigure(scope));
  const { conference } = scope;
  const values = { link: absoluteUrl(`/c/${conference.slug}/review/bids`) };
  await setPhase(scope, { phase: "biddingOpen", isOpen: true }, async (tx) => {
    for (const to of await tx.person.findMany({ where: onCommittee(conference.id) })) {
      await sendMail(tx, {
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
