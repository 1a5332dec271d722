import { fold } from "@/lib/core/text/clean";
import type { BidWord } from "@/lib/features/reviews/commands/importing";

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
