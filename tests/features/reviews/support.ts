import { assignReviewer } from "@/lib/features/reviews/commands/assignments";
import { requestProposal } from "@/lib/features/reviews/commands/proposals";
import { submitReview } from "@/lib/features/reviews/commands/reviewing";
import { getProposals } from "@/lib/features/reviews/queries/proposal-view";
import { db } from "@/lib/platform/db/client";
import { runJobs } from "../../support/database";
import { makeConference } from "../../support/factories";

export const REVIEW = {
  version: 1,
  ratings: { overall: 4 },
  confidence: 2,
  forAuthors: "Well done.",
  forCommittee: "SECRET",
};

export async function committee(size: number, details = {}) {
  const world = await makeConference(details);
  const chair = await world.member(["chair"]);
  const reviewers = [];
  for (let at = 0; at < size; at++) reviewers.push(await world.member(["reviewer"], { familyName: `Referee${at}` }));

  const assign = (paper, reviewer) => assignReviewer(chair.scope, paper.number, { reviewerId: reviewer.person.id });
  const review = async (paper, reviewer, overall = 4) => {
    await assign(paper, reviewer);
    await submitReview(reviewer.scope, paper.number, { ...REVIEW, ratings: { overall } });
  };
  const propose = async (options = {}, scope = chair.scope) => {
    const id = await requestProposal(scope, { reviewsPerSubmission: 1, ...options });
    await runJobs();
    return { id, ...(await getProposals(scope, {})).open.result };
  };
  /** Who reviews what, as "NUMBER:FAMILY NAME". */
  const pairs = async () => {
    const where = { submission: { conferenceId: world.conference.id } };
    const rows = await db().review.findMany({ where, include: { submission: true, reviewer: true } });
    return rows.map(({ submission, reviewer }) => `${submission.number}:${reviewer.familyName}`).sort();
  };
  return { ...world, chair, reviewers, assign, review, propose, pairs };
}
