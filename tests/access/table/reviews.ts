import { storeSetAside } from "@/lib/features/reviews/commands/set-aside";
import { db } from "@/lib/platform/db/client";
import { CHAIRS, MANAGE, REVIEWERS, SITE, type Table } from "../support/world";

const DESK = `${SITE}/review`;
const ROUND = `${MANAGE}/reviews`;
const CHAIRING = [...CHAIRS, "trackChair"];

/** A new submission, with bidding and responses open and a profile for everyone who reviews. */
async function round({ conferenceId, underReview, members }) {
  const phases = { biddingOpen: true, responseOpen: true };
  await db().reviewSettings.upsert({ where: { conferenceId }, create: { conferenceId, ...phases }, update: phases });
  const profiles = REVIEWERS.map((who) => ({ personId: members[who].person.id }));
  await db().reviewerProfile.createMany({ data: profiles, skipDuplicates: true });
  const { id: submissionId, number } = await underReview({ thread: { create: {} } });
  return { number, source: "Text", value: "yes", rowOf: () => submissionId };
}

async function pair(world) {
  const { number } = await round(world);
  const { id } = (await world.member(["reviewer"])).person;
  return { number, reviewerId: id, personId: id, reason: "Colleagues" };
}

async function assignment(world) {
  return { reviewId: (await db().review.findFirst({ where: { submissionId: (await round(world)).rowOf() } })).id };
}

async function setAside(world) {
  const { reviewId } = await assignment(world);
  await storeSetAside(db(), await db().review.findUnique({ where: { id: reviewId } }), "chair");
  return { reviewId };
}

/** A reviewer joins the discussion once their own review is in. */
async function comment(world, who) {
  const { number, rowOf } = await round(world);
  await db().review.updateMany({ where: { submissionId: rowOf() }, data: { submittedAt: new Date(), score: 3 } });
  const data = { submissionId: rowOf(), writerId: world.members[who].person.id, text: "Hm." };
  return { number, commentId: (await db().reviewComment.create({ data })).id };
}

async function request(world) {
  const outsider = { givenName: "", familyName: "Out", email: "out@example.org", affiliation: "" };
  const data = {
    ...outsider,
    submissionId: (await round(world)).rowOf(),
    requesterId: world.members.reviewer.person.id,
  };
  return { requestId: (await db().subReviewRequest.create({ data })).id, approve: false };
}

async function chairsOwn({ submission, members }) {
  return { number: (await submission({ authors: [members.chair.person] })).number };
}

const limits = { reviewsPerSubmission: 1, minLoad: null, maxLoad: null, trackId: null };
const SOLVED = {
  request: { ...limits, fair: false, reshuffle: false, includeChairs: false, submissionIds: [], hiddenIds: [] },
  outcome: { total: 0, optimum: 0, maxLoad: 0, reviewerIds: [], bottlenecks: [] },
};

/** A proposal is its chair's own. */
const proposal =
  (appliedAt = null) =>
  async (world, who) => {
    const given = await pair(world);
    const { conferenceId } = world;
    const { id: taskId } = await db().task.create({ data: { conferenceId, kind: "assignment", status: "done" } });
    const { id } = await db().submission.findFirst({ where: { conferenceId, number: given.number } });
    const request = { ...SOLVED.request, submissionIds: [id] };
    const data = { conferenceId, taskId, appliedAt, ownerId: world.members[who].person.id, ...SOLVED, request };
    return { ...given, proposalId: (await db().assignmentProposal.create({ data })).id };
  };

export default {
  [`PAGE ${DESK}`]: REVIEWERS,
  [`PAGE ${DESK}/bids`]: [REVIEWERS, round],
  [`PAGE ${DESK}/expertise`]: REVIEWERS,
  [`PAGE ${DESK}/[number]`]: REVIEWERS,
  [`PAGE ${DESK}/[number]/authors`]: ["author"],
  [`ACTION ${DESK}#sendReview`]: REVIEWERS,
  [`ACTION ${DESK}#autosaveReview`]: REVIEWERS,
  [`ACTION ${DESK}#previewReview`]: [REVIEWERS, round],
  [`ACTION ${DESK}#decline`]: [REVIEWERS, round],
  [`ACTION ${DESK}#bid`]: [REVIEWERS, round],
  [`ACTION ${DESK}#readForBid`]: [REVIEWERS, round],
  [`ACTION ${DESK}#declareConflict`]: [REVIEWERS, round],
  [`ACTION ${DESK}#stateExpertise`]: REVIEWERS,
  [`ACTION ${DESK}#listPublications`]: REVIEWERS,
  [`ACTION ${DESK}#unlistPublications`]: [REVIEWERS, () => ({ id: null })],
  [`ACTION ${DESK}#suggestSubReviewer`]: REVIEWERS,
  [`ACTION ${DESK}#postComment`]: [REVIEWERS, comment],
  [`ACTION ${DESK}#deleteComment`]: [REVIEWERS, comment],
  [`ACTION ${DESK}/[number]/authors#respond`]: [["author"], round],
  [`ACTION ${DESK}/[number]/authors#addAuthorsConflict`]: ["author"],
  [`ACTION ${DESK}/[number]/authors#removeAuthorsConflict`]: [["author"], pair],

  [`PAGE ${ROUND}`]: CHAIRING,
  [`PAGE ${ROUND}/[number]`]: CHAIRING,
  [`PAGE ${ROUND}/assign`]: CHAIRING,
  [`PAGE ${ROUND}/conflicts`]: CHAIRING,
  [`PAGE ${ROUND}/reviewers`]: CHAIRING,
  [`PAGE ${ROUND}/settings`]: CHAIRS,
  [`ACTION ${ROUND}#assign`]: CHAIRING,
  [`ACTION ${ROUND}#listMembers`]: [CHAIRING, () => ({ toAssign: true })],
  [`ACTION ${ROUND}#unassign`]: [CHAIRING, assignment],
  [`ACTION ${ROUND}#inviteExternal`]: CHAIRING,
  [`ACTION ${ROUND}#answerRequest`]: [CHAIRING, request],
  [`ACTION ${ROUND}#addRule`]: CHAIRING,
  [`ACTION ${ROUND}#pinPair`]: [CHAIRING, pair],
  [`ACTION ${ROUND}#removeRule`]: [CHAIRING, pair],
  [`ACTION ${ROUND}#addConflict`]: CHAIRING,
  [`ACTION ${ROUND}#resolveConflict`]: [CHAIRING, pair],
  [`ACTION ${ROUND}#writeMetaReview`]: CHAIRING,
  [`ACTION ${ROUND}#showFeedback`]: CHAIRING,
  [`ACTION ${ROUND}#saveDecision`]: [CHAIRING, round],
  [`ACTION ${ROUND}#saveDecisions`]: CHAIRING,
  [`ACTION ${ROUND}#decideByCut`]: [CHAIRING, () => ({ cut: 0 })],
  [`ACTION ${ROUND}#release`]: CHAIRING,
  [`ACTION ${ROUND}#releaseOne`]: [CHAIRING, round],
  [`ACTION ${ROUND}#setAside`]: [CHAIRING, assignment],
  [`ACTION ${ROUND}#bringBack`]: [CHAIRING, setAside],
  [`ACTION ${ROUND}#propose`]: CHAIRING,
  [`ACTION ${ROUND}#discard`]: CHAIRING,
  [`ACTION ${ROUND}#addPair`]: [CHAIRING, proposal()],
  [`ACTION ${ROUND}#removePair`]: [CHAIRING, proposal()],
  [`ACTION ${ROUND}#apply`]: [CHAIRING, proposal()],
  [`ACTION ${ROUND}#undo`]: [CHAIRING, proposal(new Date())],
  [`ACTION ${ROUND}#remind`]: [CHAIRING, () => ({ reviewerId: null })],
  [`ACTION ${ROUND}#listDeputies`]: [CHAIRS, chairsOwn],
  [`ACTION ${ROUND}#chooseDeputy`]: [CHAIRS, chairsOwn],
  [`ACTION ${ROUND}#endDeputy`]: [CHAIRS, chairsOwn],
  [`ACTION ${ROUND}#saveLimits`]: [CHAIRS, pair],
  [`ACTION ${ROUND}#saveReviewForm`]: CHAIRS,
  [`ACTION ${ROUND}#saveCapacity`]: CHAIRS,
  [`ACTION ${ROUND}#openPhase`]: [CHAIRS, () => ({ phase: "biddingOpen" })],
  [`ACTION ${ROUND}#closePhase`]: [CHAIRS, () => ({ phase: "biddingOpen" })],
} satisfies Table;
