import { expect, test } from "vitest";
import { listAuditEntries } from "@/lib/audit/queries";
import { db } from "@/lib/db/client";
import { assignReviewer } from "@/lib/reviews/assignments";
import { getChairView, listRanking } from "@/lib/reviews/chairing";
import { decide, releaseDecisions } from "@/lib/reviews/decisions";
import { getReviewForm, listFeedback, submitReview } from "@/lib/reviews/reviewing";
import { getSubmission } from "@/lib/submissions/queries";
import { withFreshDatabase } from "../support/database";
import { expectRefusal, makeConference } from "../support/factories";

withFreshDatabase();

const REVIEW = { version: 1, score: 4, confidence: 2, forAuthors: "Well done.", forCommittee: "SECRET" };

async function round(details = {}) {
  const world = await makeConference(details);
  const [chair, author, reviewer] = [
    await world.member(["chair"]),
    await world.member(["chair", "organizer"], { familyName: "Marker" }),
    await world.member(["reviewer"]),
  ];
  const paper = await world.submission({
    authors: [author.person, await world.person({ email: "co@example.org" })],
    acknowledgement: "Marker's grant",
  });
  await assignReviewer(chair.scope, paper.number, { reviewerId: reviewer.person.id });
  await submitReview(reviewer.scope, paper.number, REVIEW);
  return { ...world, chair, author, reviewer, paper };
}

test("a chair who is an author sees that submission as an author only", async () => {
  const { chair, author, paper } = await round();
  await decide(chair.scope, paper.number, { decision: "rejected" });
  expect((await listRanking(author.scope, {})).total).toBe(0);
  await expectRefusal("not-found", () => getChairView(author.scope, paper.number));
  await expectRefusal("not-found", () => decide(author.scope, paper.number, { decision: "accepted" }));
  await expectRefusal("invalid", () => assignReviewer(chair.scope, paper.number, { reviewerId: author.person.id }));
  expect((await getSubmission(author.scope, paper.number)).status).toBe("submitted");
  expect(await listFeedback(author.scope, paper.id)).toEqual([]);
  expect((await listAuditEntries(author.scope, {})).total).toBe(0);
});

test("a release gives each author one mail and the comments meant for them", async () => {
  const { chair, author, paper } = await round();
  await decide(chair.scope, paper.number, { decision: "accepted" });
  expect([await releaseDecisions(chair.scope), await releaseDecisions(chair.scope)]).toEqual([1, 0]);
  expect(await db().mail.count({ where: { submissionId: paper.id, template: "reviews.mails.decision" } })).toBe(2);
  expect(await listFeedback(author.scope, paper.id)).toEqual(["<p>Well done.</p>"]);
});

test("a double-blind reviewer gets no name", async () => {
  const { reviewer, paper } = await round({ reviewMode: "doubleBlind" });
  expect(JSON.stringify(await getReviewForm(reviewer.scope, paper.number))).not.toContain("Marker");
  await expectRefusal("not-found", () => getSubmission(reviewer.scope, paper.number));
});
