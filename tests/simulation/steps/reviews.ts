import { assignReviewer, unassignReviewer } from "@/lib/features/reviews/commands/assignments";
import { inviteResponses } from "@/lib/features/reviews/commands/authors";
import { inviteBids } from "@/lib/features/reviews/commands/bidding";
import { recordConflict } from "@/lib/features/reviews/commands/conflicts";
import { decide } from "@/lib/features/reviews/commands/decisions";
import { nameDeputy } from "@/lib/features/reviews/commands/deputies";
import { addComment, saveMetaReview } from "@/lib/features/reviews/commands/discussion";
import { remindReviewers } from "@/lib/features/reviews/commands/progress";
import { applyProposal } from "@/lib/features/reviews/commands/proposal-applying";
import { requestProposal } from "@/lib/features/reviews/commands/proposals";
import { addPublications } from "@/lib/features/reviews/commands/publications";
import { releaseDecisions } from "@/lib/features/reviews/commands/release";
import { saveDraft, submitReview } from "@/lib/features/reviews/commands/reviewing";
import { restoreReview, setReviewAside } from "@/lib/features/reviews/commands/set-aside";
import { setPhase } from "@/lib/features/reviews/commands/settings";
import { reviewJobs } from "@/lib/features/reviews/jobs";
import { OPEN_FOR_REVIEWS } from "@/lib/features/reviews/policy/roles";
import { db } from "@/lib/platform/db/client";
import { mustEqual } from "../model";
import { runOnly } from "./mail";
import { touch } from "./submissions";

/** A submission, and a chair who may deal with it. */
async function chairing({ model, as, pick }, talks = model.live, { ofAll = false } = {}) {
  const talk = touch(pick(talks));
  const chair = pick(model.chairsOf(talk).filter(({ roles }) => !ofAll || roles.has("chair")));
  return { talk, chair, scope: await as(chair) };
}

/** Assignments are the product's to make and to drop, so they are read from it. */
async function someAssignment({ model, pick }, table, where = {}) {
  const rows = await db()[table].findMany({ where, include: { submission: true, reviewer: true } });
  return pick(
    rows.flatMap((row) => {
      const talk = model.live.find(({ number }) => number === row.submission.number);
      const reviewer = model.users.find(({ email }) => email === row.reviewer.email);
      return talk && reviewer ? { key: `${talk.key} ${reviewer.key}`, row, talk: touch(talk), reviewer } : [];
    }),
  );
}

function markReleased(talk) {
  const isCorrected = talk.released === "accepted" || talk.released === "rejected";
  touch(Object.assign(talk, { isCorrected, released: talk.decision, secrets: [] }));
}

const isUnreleased = ({ decision, released }) => decision !== null && decision !== released;

export const reviewSteps = {
  listPublication: [
    1,
    async ({ model, as, pick, say, id }) => {
      const [reviewer, colleague] = [pick(model.committee), pick(model.present)];
      say(`${reviewer.key} lists a paper written with ${colleague.key}`);
      const text = `@article{a, title = {Paper ${id}}, author = {${colleague.familyName}, ${colleague.givenName}}}`;
      mustEqual(
        await addPublications(await as(reviewer), { text }),
        { added: 1, known: 0, untitled: 0 },
        "what was acknowledged is there",
        "the count of publications",
      );
    },
  ],
  assign: [
    7,
    async (step) => {
      const { talk, chair, scope } = await chairing(
        step,
        step.model.live.filter(({ released }) => !released || released === "revision"),
      );
      const reviewer = step.pick(step.model.committee);
      step.say(`${chair.key} assigns #${talk.number} to ${reviewer.key}`);
      await assignReviewer(scope, talk.number, { reviewerId: (await step.rowOf(reviewer)).id });
    },
  ],
  assignAll: [
    1,
    async (step) => {
      const { chair, scope } = await chairing(step);
      step.say(`${chair.key} has an assignment proposed, and applies it`);
      const id = await requestProposal(scope, { reviewsPerSubmission: 2, includeChairs: true });
      await runOnly(reviewJobs);
      await applyProposal(scope, id);
    },
  ],
  unassign: [
    1,
    async (step) => {
      const { row, talk, reviewer } = await someAssignment(step, "review", { submittedAt: null });
      step.say(`#${talk.number} is taken from ${reviewer.key}`);
      await unassignReviewer((await chairing(step, [talk])).scope, row.id);
    },
  ],
  review: [
    8,
    async (step) => {
      const { model, id } = step;
      const { row, talk, reviewer } = await someAssignment(step, "review", { submission: OPEN_FOR_REVIEWS });
      const [text, isDraft] = [`[review ${id}]`, step.pick([1, 2, 3, 4]) === 1];
      step.say(`${reviewer.key} ${isDraft ? "drafts" : "hands in"} ${text} of #${talk.number}`);
      const content = {
        version: row.version,
        ratings: { overall: 3 },
        confidence: 2,
        forAuthors: text,
        forCommittee: "[for the committee]",
      };
      await (isDraft ? saveDraft : submitReview)(await step.as(reviewer), talk.number, content);
      if (isDraft) return;
      const earlier = model.reviews.find((review) => review.text === row.forAuthors);
      if (earlier) earlier.text = text;
      else model.reviews.push({ talk, reviewer, text });
      if (talk.released) talk.secrets.push(text);
    },
  ],
  setAside: [
    2,
    async (step) => {
      const { row, talk } = await someAssignment(step, "review", { submittedAt: { not: null } });
      step.say(`${row.forAuthors} of #${talk.number} is set aside`);
      await setReviewAside((await chairing(step, [talk])).scope, row.id);
      step.model.reviews.find(({ text }) => text === row.forAuthors).isSetAside = true;
    },
  ],
  bringBack: [
    2,
    async (step) => {
      const { row, talk, reviewer } = await someAssignment(step, "setAsideReview");
      step.say(`the review of #${talk.number} by ${reviewer.key} is brought back`);
      await restoreReview((await chairing(step, [talk])).scope, row.id);
      const review = step.model.reviews.find(({ text }) => text === row.content.forAuthors);
      if (!review) return;
      review.isSetAside = false;
      if (!step.model.isSecretNow(talk)) talk.secrets = talk.secrets.filter((text) => text !== review.text);
    },
  ],
  recordConflict: [
    2,
    async (step) => {
      const { talk, reviewer } = await someAssignment(step, "review");
      step.say(`a conflict of ${reviewer.key} with #${talk.number} is recorded`);
      await recordConflict((await chairing(step, [talk])).scope, talk.number, {
        personId: (await step.rowOf(reviewer)).id,
      });
      talk.conflicts.add(reviewer);
      talk.recorded = new Set([...(talk.recorded ?? []), reviewer]);
    },
  ],
  metaReview: [
    3,
    async (step) => {
      const { talk, chair, scope } = await chairing(step);
      const text = `[meta-review ${step.id}]`;
      step.say(`${chair.key} writes ${text} of #${talk.number}`);
      const thread = await db().reviewThread.findUnique({ where: { submissionId: await step.idOf(talk) } });
      await saveMetaReview(scope, talk.number, { text, version: thread?.metaReviewVersion ?? 0 });
      if (step.model.isSecretNow(talk)) talk.secrets.push(text);
    },
  ],
  comment: [
    2,
    async (step) => {
      const { talk, chair, scope } = await chairing(step);
      const [text, forAuthors] = [`[comment ${step.id}]`, step.pick([true, false])];
      step.say(`${chair.key} posts ${text} on #${talk.number}${forAuthors ? ", shared with the authors" : ""}`);
      await addComment(scope, talk.number, { text: forAuthors ? text : "[for the committee]", forAuthors });
      if (talk.released && step.model.isSecretNow(talk)) talk.secrets.push(text);
    },
  ],
  decide: [
    8,
    async (step) => {
      const { talk, chair, scope } = await chairing(step);
      const decision = ["accepted", "accepted", "accepted", "rejected", "waitlisted", "revision", null][
        step.pick([0, 1, 2, 3, 4, 5, 6])
      ];
      step.say(`${chair.key} decides #${talk.number}: ${decision}`);
      await decide(scope, talk.number, { decision });
      talk.decision = decision ?? talk.released;
    },
  ],
  releaseOne: [
    3,
    async (step) => {
      const { talk, chair, scope } = await chairing(step, step.model.live.filter(isUnreleased));
      step.say(`${chair.key} releases the decision on #${talk.number}`);
      await releaseDecisions(scope, talk.number);
      markReleased(talk);
    },
  ],
  releaseAll: [
    2,
    async (step) => {
      const { model } = step;
      const { chair, scope } = await chairing(step, model.live.filter(isUnreleased), { ofAll: true });
      step.say(`${chair.key} releases all decisions`);
      await releaseDecisions(scope);
      for (const talk of model.live) if (isUnreleased(talk) && !model.isInConflict(chair, talk)) markReleased(talk);
    },
  ],
  switchPhase: [
    2,
    async (step) => {
      const { scope } = await chairing(step);
      const phase = step.pick(["biddingOpen", "responseOpen"]);
      const isOpen = !step.model.phases[phase];
      step.say(`${phase} becomes ${isOpen}`);
      await (isOpen
        ? { biddingOpen: inviteBids, responseOpen: inviteResponses }[phase](scope)
        : setPhase(scope, { phase, isOpen }));
      step.model.phases[phase] = isOpen;
    },
  ],
  nameDeputy: [
    2,
    async ({ model, as, rowOf, pick, say }) => {
      const chair = pick(model.users.filter(({ roles }) => roles.has("chair")));
      const talk = pick(model.live.filter((one) => model.isInConflict(chair, one)));
      const deputy = pick([null, ...model.committee]);
      say(`${chair.key} names ${deputy?.key ?? "nobody"} as the deputy for #${talk.number}`);
      await nameDeputy(await as(chair), talk.number, { personId: deputy && (await rowOf(deputy)).id });
      talk.deputy = deputy;
    },
  ],
  remindReviewers: [
    1,
    async (step) => {
      step.say("late reviewers are reminded");
      await remindReviewers((await chairing(step)).scope, null);
    },
  ],
};
