import { vocabulary } from "@/lib/core/sheets/vocabulary";
import type { BidWord } from "@/lib/features/reviews/commands/importing";

export const BIDS = vocabulary<BidWord>([
  { value: "yes", label: { key: "reviews.bids.values.yes" }, phrases: ["y", "eager", "want"] },
  {
    value: "maybe",
    label: { key: "reviews.bids.values.maybe" },
    phrases: ["willing", "in a pinch", "quizás", "tal vez"],
  },
  { value: "no", label: { key: "reviews.bids.values.no" }, phrases: ["n", "not willing"] },
  {
    value: "conflict",
    label: { key: "reviews.bids.conflict" },
    phrases: ["coi", "conflict of interest", "conflicto de intereses"],
  },
]);
