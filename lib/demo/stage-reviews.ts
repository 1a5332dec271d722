import { assignReviewer } from "@/lib/reviews/assignments";
import { decide, releaseDecisions } from "@/lib/reviews/decisions";
import { submitReview } from "@/lib/reviews/reviewing";
import { ABSTRACTS, REVIEW_TEXTS } from "./abstracts";
import { COMMITTEE, PARTS } from "./cast";
import { nth, type Stage } from "./stage";

const NUMBERS = ABSTRACTS.map((_, index) => index + 1);

export function stageReviews({ finished }: { finished: boolean }): (stage: Stage) => Promise<void> {
  return async ({ as }) => {
    const chair = await as(PARTS.chair);
    const reviewers = await Promise.all([PARTS.reviewer, ...COMMITTEE].map(as));
    for (const number of NUMBERS) {
      for (const turn of [number, number + 1]) {
        const reviewer = nth(reviewers, turn);
        await assignReviewer(chair, number, { reviewerId: reviewer.personIds[0] });
        if (!finished && number > 7) continue;
        await submitReview(reviewer, number, {
          version: 1,
          score: nth([4, 5, 3, 4, 2], number + turn),
          confidence: nth([2, 3, 1], turn),
          forAuthors: nth(REVIEW_TEXTS, turn),
        });
      }
    }
  };
}

export async function stageDecisions({ as }: Stage): Promise<void> {
  const chair = await as(PARTS.chair);
  for (const number of NUMBERS) await decide(chair, number, { decision: "accepted" });
  await releaseDecisions(chair);
}
