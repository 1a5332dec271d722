import { expect, test } from "vitest";
import { inviteResponses, saveResponse } from "@/lib/features/reviews/commands/authors";
import { applyCut, decide, decideMany } from "@/lib/features/reviews/commands/decisions";
import { addComment, removeComment, saveMetaReview } from "@/lib/features/reviews/commands/discussion";
import { answerSubReviewRequest, requestSubReviewer } from "@/lib/features/reviews/commands/external-reviewers";
import { remindReviewers } from "@/lib/features/reviews/commands/progress";
import { releaseDecisions } from "@/lib/features/reviews/commands/release";
import { saveDraft, submitReview } from "@/lib/features/reviews/commands/reviewing";
import { copyReviewSettings, saveForm, setPhase } from "@/lib/features/reviews/commands/settings";
import { reviewsManifest } from "@/lib/features/reviews/manifest";
import { getFeedback } from "@/lib/features/reviews/queries/authors";
import { getChairView } from "@/lib/features/reviews/queries/chairing";
import { getDiscussion } from "@/lib/features/reviews/queries/dossier";
import { getRound, listReviewers } from "@/lib/features/reviews/queries/progress";
import { listRanking } from "@/lib/features/reviews/queries/ranking";
import { getReviewForm } from "@/lib/features/reviews/queries/reviewing";
import { readReviewSettings } from "@/lib/features/reviews/queries/settings";
import { readableAsReviewer } from "@/lib/features/submissions/policy/reviewers";
import { db, transact } from "@/lib/platform/db/client";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal, makeConference, makeUser } from "../../support/factories";
import { committee, REVIEW } from "./support";

withFreshDatabase();

const FORM = {
  version: 0,
  criteria: [
    { key: "overall", weight: 3, max: 5 },
    { key: "kclarity", label: "Clarity", weight: 1, max: 3 },
  ],
  questions: [{ key: "kprize", label: "Prize?" }],
};

test("a draft is private, survives, and is not overwritten from a stale tab", async () => {
  const {
    chair,
    reviewers: [rita],
    submission,
    assign,
  } = await committee(1);
  const paper = await submission();
  await assign(paper, rita);
  expect(await saveDraft(rita.scope, 1, { version: 1, forAuthors: "Half a thought" })).toBe(2);
  await expectRefusal("conflict", () => saveDraft(rita.scope, 1, { version: 1, forAuthors: "Old tab" }));
  await expectRefusal("invalid", () => submitReview(rita.scope, 1, { version: 2, forAuthors: "No score" }));
  expect((await getReviewForm(rita.scope, 1)).content.forAuthors).toBe("Half a thought");
  await submitReview(rita.scope, 1, { ...REVIEW, version: 2 });
  await saveDraft(rita.scope, 1, { version: 3, forAuthors: "Second thoughts" });
  const seen = JSON.stringify(await getChairView(chair.scope, 1));
  expect([seen.includes("Well done."), seen.includes("thought")]).toEqual([true, false]);
});

test("others' reviews and the discussion open only after one's own, for a chair too", async () => {
  const {
    chair,
    reviewers: [first, second],
    submission,
    assign,
    review,
  } = await committee(2);
  const paper = await submission();
  await review(paper, first);
  await assign(paper, second);
  await assign(paper, chair);
  expect([await getDiscussion(second.scope, 1), (await getChairView(chair.scope, 1)).dossier]).toEqual([null, null]);
  expect((await listRanking(chair.scope, {})).rows[0]).toMatchObject({ scores: [], mean: null, rank: null });
  await expectRefusal("forbidden", () => addComment(second.scope, 1, { text: "Early" }));
  await submitReview(second.scope, 1, REVIEW);
  await addComment(first.scope, 1, { text: "Question" });
  const [{ id }] = (await getDiscussion(second.scope, 1)).comments;
  await addComment(second.scope, 1, { text: "Answer", parentId: id });
  await expectRefusal("not-found", () => removeComment(second.scope, 1, id));
  expect((await getDiscussion(second.scope, 1)).comments.map(({ parentId }) => parentId)).toEqual([null, id]);
});

test("weights make the score, can change later, and carry over; a used criterion stays", async () => {
  const {
    chair,
    conference,
    reviewers: [rita],
    submission,
    assign,
  } = await committee(1);
  await saveForm(chair.scope, FORM);
  await assign(await submission(), rita);
  await submitReview(rita.scope, 1, { ...REVIEW, ratings: { overall: 2, kclarity: 3 }, answers: { kprize: "No" } });
  const mean = async () => (await listRanking(chair.scope, {})).rows[0].mean;
  expect(await mean()).toBe(2.75);
  await saveForm(chair.scope, { ...FORM, version: 1, criteria: FORM.criteria.map((one) => ({ ...one, weight: 1 })) });
  expect(await mean()).toBe(3.5);
  const opened = [{ ...FORM.questions[0], forAuthors: true }];
  for (const change of [{ version: 1 }, { criteria: FORM.criteria.slice(0, 1) }, { questions: opened }])
    await expectRefusal("conflict", () => saveForm(chair.scope, { ...FORM, version: 2, ...change }));
  const toId = (await makeConference()).conference.id;
  await transact((tx) => copyReviewSettings(tx, { fromId: conference.id, toId, days: 365 }));
  expect((await readReviewSettings(toId)).form.criteria[1].label).toBe("Clarity");
});

test("authors respond only while invited, and read the meta-review only after the release", async () => {
  const {
    chair,
    member,
    reviewers: [rita],
    submission,
    review,
  } = await committee(1);
  const author = await member();
  const paper = await submission({ authors: [author.person] });
  await review(paper, rita);
  await saveMetaReview(chair.scope, 1, { version: 0, text: "Summary" });
  await expectRefusal("forbidden", () => saveResponse(author.scope, 1, { version: 0, text: "Early" }));
  await inviteResponses(chair.scope);
  expect((await getFeedback(author.scope, paper.id)).dossier).toMatchObject({
    metaReview: null,
    reviews: [{ score: null }],
  });
  expect((await reviewsManifest.todos(author.scope)).map(({ path }) => path)).toEqual(["submissions/1"]);
  await saveResponse(author.scope, 1, { version: 0, text: "We disagree." });
  expect(await reviewsManifest.todos(author.scope)).toEqual([]);
  expect((await getDiscussion(rita.scope, 1)).response).toBe("<p>We disagree.</p>");
  await setPhase(chair.scope, { phase: "responseOpen", isOpen: false });
  expect((await getFeedback(author.scope, paper.id)).dossier).toBeNull();
  await decide(chair.scope, 1, { decision: "accepted" });
  await releaseDecisions(chair.scope);
  expect((await getFeedback(author.scope, paper.id)).dossier.metaReview).toBe("<p>Summary</p>");
  expect(await getFeedback(chair.scope, paper.id)).toBeNull();
  await expectRefusal("forbidden", () => submitReview(rita.scope, 1, { ...REVIEW, version: 2 }));
});

test("a release holds one mail per author, and a later one replaces it", async () => {
  const {
    chair,
    conference,
    person,
    reviewers: [rita],
    submission,
    review,
  } = await committee(1);
  const authors = await Promise.all(["a", "b", "c"].map((name) => person({ email: `${name}@example.org` })));
  const paper = await submission({ authors });
  await review(paper, rita);
  const poster = conference.kinds.find(({ format }) => format === "poster");
  const held = () => db().mail.findMany({ where: { submissionId: paper.id, status: "held" } });
  const kindId = async () => (await db().submission.findUnique({ where: { id: paper.id } })).kindId;

  await decide(chair.scope, 1, { decision: "accepted", kindId: poster.id });
  expect([await kindId(), await held()]).toEqual([paper.kindId, []]);
  expect([await releaseDecisions(chair.scope), await releaseDecisions(chair.scope)]).toEqual([1, 0]);
  expect(await kindId()).toBe(poster.id);
  expect((await held()).map(({ subject }) => subject)).toEqual(Array(3).fill("Accepted as Poster: Abstract 1"));
  expect((await held())[0].body).toContain("Well done.");
  expect(JSON.stringify(await held())).not.toMatch(/SECRET|Referee/);

  await decide(chair.scope, 1, { decision: "rejected" });
  await releaseDecisions(chair.scope);
  expect((await held()).map(({ subject }) => subject.startsWith("Accepted"))).toEqual([false, false, false]);
});

test("the ranking flags disagreement, and the cut leaves earlier decisions alone", async () => {
  const {
    chair,
    reviewers: [a, b],
    submission,
    review,
  } = await committee(2);
  for (const [first, second] of [
    [2, 2],
    [5, 5],
    [5, 2],
  ]) {
    const paper = await submission();
    await review(paper, a, first);
    await review(paper, b, second);
  }
  await submission();
  await decideMany(chair.scope, { numbers: ["3"], decision: "waitlisted" });
  expect(await applyCut(chair.scope, { above: [2, 3], below: [1], rest: "rejected" })).toBe(2);
  expect(
    (await listRanking(chair.scope, {})).rows.map((row) => [row.number, row.rank, row.isDisputed, row.decision]),
  ).toEqual([
    [2, 1, false, "accepted"],
    [3, 2, true, "waitlisted"],
    [1, 3, false, "rejected"],
    [4, null, false, null],
  ]);
});

test("a track chair chairs only their track", async () => {
  const { conference, enter, member, submission } = await committee(0);
  const track = await db().track.create({ data: { conferenceId: conference.id, name: "Theory", position: 0 } });
  const { actor, person } = await member();
  await db().roleGrant.create({ data: { personId: person.id, role: "trackChair", trackId: track.id } });
  const scope = await enter(actor);
  await submission({ trackId: track.id });
  await submission();
  expect(await decideMany(scope, { numbers: [1, 2], decision: "accepted" })).toBe(1);
  await expectRefusal("not-found", () => getChairView(scope, 2));
  await expectRefusal("forbidden", () => saveForm(scope, FORM));
});

test("an approved sub-reviewer takes over that one review, and is reminded like anyone", async () => {
  const {
    chair,
    enter,
    reviewers: [rita],
    submission,
    assign,
    pairs,
  } = await committee(1);
  await assign(await submission(), rita);
  await submission();
  await setPhase(chair.scope, { phase: "biddingOpen", isOpen: true });
  const actor = await makeUser();
  await requestSubReviewer(rita.scope, 1, { familyName: "Outsider", email: actor.email });
  await answerSubReviewRequest(chair.scope, (await getChairView(chair.scope, 1)).requests[0].id, true);
  expect(await pairs()).toEqual(["1:Outsider"]);
  const scope = await enter(actor);
  expect(await db().submission.count({ where: readableAsReviewer(scope) })).toBe(1);
  expect((await listReviewers(chair.scope, {})).rows[0]).toMatchObject({ isExternal: true, outstanding: [1] });
  expect(await remindReviewers(chair.scope, null)).toBe(1);
  await submitReview(scope, 1, REVIEW);
  expect(await remindReviewers(chair.scope, null)).toBe(0);
});

test("reviews are awaited only for undecided submissions, and the cut line knows which", async () => {
  const {
    chair,
    reviewers: [rita, rob],
    submission,
    assign,
    review,
  } = await committee(2);
  const [early, complete] = [await submission(), await submission(), await submission()];
  await review(early, rita, 5);
  await assign(early, rob);
  await review(complete, rita, 2);
  expect((await listRanking(chair.scope, {})).order.map(({ awaitsReview }) => awaitsReview)).toEqual([true, false]);
  expect((await getRound(chair.scope)).awaited).toBe(1);
  await applyCut(chair.scope, { above: [early.number], below: [], rest: "none" });
  expect(await getRound(chair.scope)).toMatchObject({ awaited: 0, undecided: 2 });
});
