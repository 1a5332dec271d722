import type { BidValue, Tx } from "@/lib/db/client";
import { fold } from "@/lib/text/clean";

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
  const column = (rows: ArrivingBid[], field: keyof ArrivingBid): string[] => rows.map((bid) => bid[field]);
  const profiles = [...new Set(column(bids, "personId"))].map((personId) => ({ personId }));
  await tx.reviewerProfile.createMany({ data: profiles, skipDuplicates: true });
  await tx.$executeRaw`INSERT INTO "Bid" ("reviewerId", "submissionId", "value")
    SELECT person, paper, word::"BidValue"
    FROM unnest(${column(bids, "personId")}::text[], ${column(bids, "submissionId")}::text[], ${column(bids, "value")}::text[])
      AS bid(person, paper, word)
    ON CONFLICT ("reviewerId", "submissionId") DO UPDATE SET "value" = excluded."value"`;
  const declared = [...latest.values()].filter(({ value }) => value === "conflict");
  await tx.$executeRaw`INSERT INTO "Conflict" ("personId", "submissionId")
    SELECT * FROM unnest(${column(declared, "personId")}::text[], ${column(declared, "submissionId")}::text[])
    ON CONFLICT ("submissionId", "personId") DO UPDATE SET "byCommittee" = true`;
}
