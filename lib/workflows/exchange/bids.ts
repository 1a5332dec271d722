import { fold } from "@/lib/core/text/clean";
import { type BidValue, Prisma, type Tx } from "@/lib/platform/db/client";
import { insertRows } from "./insert-rows";

export type BidWord = BidValue | "conflict";
export type ArrivingBid = { personId: string; submissionId: string; value: BidWord };

const WORDS: Record<BidWord, string[]> = {
  yes: ["yes", "y", "si", "eager", "want"],
  maybe: ["maybe", "willing", "quiza", "quizas", "tal vez"],
  no: ["no", "n", "not willing"],
  conflict: ["conflict", "coi", "conflicto"],
};
export const BID_WORDS = Object.keys(WORDS) as BidWord[];

export function readBid(text: string): BidWord | undefined {
  const word = fold(text);
  return BID_WORDS.find((value) => WORDS[value].includes(word));
}

/** Of several bids for one pair the last counts, and a conflict beats them all. */
export async function writeBids(tx: Tx, all: ArrivingBid[]): Promise<void> {
  const pair = (bid: ArrivingBid): string => bid.personId + bid.submissionId;
  const conflicts = all.filter(({ value }) => value === "conflict");
  const latest = new Map([...all, ...conflicts].map((bid) => [pair(bid), bid]));
  const bids = [...latest.values()].filter(({ value }) => value !== "conflict");
  const profiles = [...new Set(bids.map(({ personId }) => personId))].map((personId) => ({ personId }));
  await insertRows(tx, "ReviewerProfile", profiles);
  await insertRows(
    tx,
    "Bid",
    bids.map(({ personId, submissionId, value }) => ({ reviewerId: personId, submissionId, value })),
    Prisma.sql`ON CONFLICT ("reviewerId", "submissionId") DO UPDATE SET "value" = excluded."value"`,
  );
  const declared = [...latest.values()].filter(({ value }) => value === "conflict");
  await insertRows(
    tx,
    "Conflict",
    declared.map(({ personId, submissionId }) => ({ personId, submissionId })),
    Prisma.sql`ON CONFLICT ("submissionId", "personId") DO UPDATE SET "byCommittee" = true`,
  );
}
