import { listKinds, listTopics, listTracks } from "@/lib/features/conferences/queries";
import { approveMail } from "@/lib/features/mail/commands/outbox";
import { assignReviewer } from "@/lib/features/reviews/commands/assignments";
import { placeBid, saveExpertise } from "@/lib/features/reviews/commands/bidding";
import { decideMany } from "@/lib/features/reviews/commands/decisions";
import { nameDeputy } from "@/lib/features/reviews/commands/deputies";
import { addComment, saveMetaReview } from "@/lib/features/reviews/commands/discussion";
import { addPublications } from "@/lib/features/reviews/commands/publications";
import { releaseDecisions } from "@/lib/features/reviews/commands/release";
import { declineReview, submitReview } from "@/lib/features/reviews/commands/reviewing";
import { setReviewAside } from "@/lib/features/reviews/commands/set-aside";
import { saveForm, setCapacity, setPhase } from "@/lib/features/reviews/commands/settings";
import { listBids } from "@/lib/features/reviews/queries/bidding";
import { getChairView } from "@/lib/features/reviews/queries/chairing";
import { STANDARD_FORM } from "@/lib/features/reviews/schema/form";
import { saveSubmission } from "@/lib/features/submissions/commands/saving";
import { getCall } from "@/lib/features/submissions/queries/call";
import type { Scope } from "@/lib/platform/access/scope";
import { ABSTRACTS, REVIEW_TEXTS } from "./abstracts";
import { COMMITTEE, PARTS } from "./cast";
import { nth, type Stage } from "./stage";

const NUMBERS = ABSTRACTS.map((_, index) => index + 1);
const MERITS = [4, 5, 3, 4, 2, 3, 4];
/** One reviewer is harsh and one lenient, so that calibration has something to find. */
const LENIENCIES = [0, 1, -1, 0];
/** In an unfinished round, reviews are in up to here, and the last submissions have no reviewers. */
const [LAST_REVIEWED, LAST_ASSIGNED] = [8, 10];
const EXPERTISE = [
  "Robust facility location, p-median and covering models, integer programming.",
  "Vehicle routing, tours and time windows, column generation and heuristics.",
  "Network design and flows, trees, connectivity and approximation algorithms.",
  "Scheduling and timetables, machines, delays and online algorithms.",
];
const PUBLICATIONS = `An invented paper on robust covering
We place facilities so that uncertain demand is covered, by integer programming.

An invented note on the p-median problem
Bounds for median location when some facilities may fail.`;
const FORM = {
  ...STANDARD_FORM,
  version: 0,
  guidance: "Work in progress is welcome. Ask yourself whether you would go to the talk.",
  criteria: [
    { key: "overall", weight: 3, max: 5 },
    { key: "kclarity", label: "Clarity", weight: 1, max: 3 },
  ],
};

async function stageBids(chair: Scope, reviewers: Scope[]): Promise<void> {
  await setPhase(chair, { phase: "biddingOpen", isOpen: true });
  const topics = await listTopics(chair);
  for (const [index, reviewer] of reviewers.entries()) {
    await saveExpertise(reviewer, { expertise: nth(EXPERTISE, index), topicIds: [nth(topics, index).id] });
    if (index === 0) await addPublications(reviewer, { text: PUBLICATIONS });
    const { rows } = await listBids(reviewer, {});
    for (const [rank, { number }] of rows.slice(0, 4).entries())
      await placeBid(reviewer, number, { value: rank < 2 ? "yes" : "maybe" });
  }
}

async function stageDebate(chair: Scope, reviewers: Scope[]): Promise<void> {
  await addComment(chair, 1, { text: "Is the bound for disjoint discs new? That would settle it for me." });
  const parentId = (await getChairView(chair, 1)).dossier?.comments[0]?.id;
  await addComment(nth(reviewers, 1), 1, { parentId, text: "I know it only for $p = 1$, so I believe it is." });
  await saveMetaReview(chair, 1, { version: 0, text: "The committee liked the model. Please describe the instances." });
}

/** The only chair is an author too. */
async function stageDeputy(chair: Scope, deputy: Scope): Promise<void> {
  const [[kind], [track], { questions }] = await Promise.all([
    listKinds(chair),
    listTracks(chair),
    getCall(chair.conference.id),
  ]);
  const number = await saveSubmission(chair, null, {
    title: "Lighthouses that share a keeper",
    body: "One keeper serves several lighthouses by boat. We place them so that every round ends before dusk.",
    kindId: kind?.id,
    trackId: track?.id ?? null,
    answers: Object.fromEntries(questions.map(({ id, options }) => [id, options.slice(-1)])),
    authors: [{ ...PARTS.chair, affiliations: [PARTS.chair.affiliation], isPresenter: true, isContact: true }],
    submit: true,
  });
  await nameDeputy(chair, number, { personId: deputy.personIds[0] });
}

export function stageReviews({ finished }: { finished: boolean }): (stage: Stage) => Promise<void> {
  return async ({ as }) => {
    const chair = await as(PARTS.chair);
    const reviewers = await Promise.all([PARTS.reviewer, ...COMMITTEE].map(as));
    await saveForm(chair, FORM);
    if (!finished) await stageBids(chair, reviewers);
    for (const number of NUMBERS.slice(0, finished ? undefined : LAST_ASSIGNED)) {
      for (const turn of [number, number + (number % 3 === 0 ? 3 : 1)]) {
        const reviewer = nth(reviewers, turn);
        await assignReviewer(chair, number, { reviewerId: reviewer.personIds[0] });
        if (!finished && number > LAST_REVIEWED) continue;
        const overall = Math.max(1, Math.min(5, nth(MERITS, number - 1) + nth(LENIENCIES, turn)));
        await submitReview(reviewer, number, {
          version: 1,
          ratings: { overall, kclarity: Math.ceil(overall / 2) },
          confidence: nth([2, 3, 1], turn),
          forAuthors: nth(REVIEW_TEXTS, turn),
        });
      }
    }
    await stageDebate(chair, reviewers);
    if (finished) return;
    await declineReview(nth(reviewers, LAST_ASSIGNED), LAST_ASSIGNED, { reason: "Too far from my field." });
    await setCapacity(chair, { capacity: 5 });
    await stageDeputy(chair, nth(reviewers, 2));
    const [improper] = (await getChairView(chair, LAST_REVIEWED)).panel;
    await setReviewAside(chair, improper?.reviewId ?? "", { reason: "It seems to be about another submission." });
  };
}

export async function stageDecisions({ as }: Stage): Promise<void> {
  const chair = await as(PARTS.chair);
  await decideMany(chair, { numbers: NUMBERS, decision: "accepted" });
  await releaseDecisions(chair);
  await approveMail(chair);
}
