// What authors and chairs read between one decision and the next.

import { expect, test } from "vitest";
import { decide } from "@/lib/features/reviews/commands/decisions";
import { saveMetaReview } from "@/lib/features/reviews/commands/discussion";
import { releaseDecisions, releaseFeedback } from "@/lib/features/reviews/commands/release";
import { submitReview } from "@/lib/features/reviews/commands/reviewing";
import { getFeedback } from "@/lib/features/reviews/queries/authors";
import { db } from "@/lib/platform/db/client";
import { downloadOwnData } from "@/lib/workflows/accounts/download";
import { exportBundle } from "@/lib/workflows/exchange/bundle/export";
import { exportTeamTable } from "@/lib/workflows/exchange/sheets/export";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { committee, REVIEW } from "./support";

withFreshDatabase();

async function releasedAs(decision: string) {
  const world = await committee(2);
  const { chair, reviewers } = world;
  const author = await world.member();
  const paper = await world.submission({ authors: [author.person] });
  await world.review(paper, reviewers[0]);
  let version = 0;
  const writeMetaReview = (text) => saveMetaReview(chair.scope, 1, { version: version++, text });
  const release = async (next) => {
    await decide(chair.scope, 1, { decision: next });
    await releaseDecisions(chair.scope);
  };
  await writeMetaReview("First");
  await release(decision);
  const read = async () => (await getFeedback(author.scope, paper.id)).dossier;
  return { ...world, author, paper, writeMetaReview, release, read };
}

test.each(["revision", "waitlisted"])("after %s, the final meta-review waits for its release", async (decision) => {
  const { author, writeMetaReview, release, read } = await releasedAs(decision);
  await writeMetaReview("Nearly final");
  await writeMetaReview("Final");
  expect((await read()).metaReview).toBe("<p>First</p>");
  expect(JSON.stringify(await downloadOwnData(author.actor))).not.toContain("Final");
  await release("rejected");
  expect((await read()).metaReview).toBe("<p>Final</p>");
});

test("a correction to a final meta-review shows at once, unless the decision is about to change", async () => {
  const { chair, writeMetaReview, read } = await releasedAs("accepted");
  await writeMetaReview("Corrected");
  expect((await read()).metaReview).toBe("<p>Corrected</p>");
  await decide(chair.scope, 1, { decision: "rejected" });
  await writeMetaReview("Copied work");
  expect((await read()).metaReview).toBe("<p>Corrected</p>");
});

test("reviews of a revision wait too, until the chair shows them", async () => {
  const { chair, paper, reviewers, review, read } = await releasedAs("revision");
  const before = await read();
  const { version } = await db().review.findFirst({ where: { submissionId: paper.id } });
  await submitReview(reviewers[0].scope, 1, { ...REVIEW, version, forAuthors: "Still wrong." });
  await review(paper, reviewers[1]);
  expect(JSON.stringify(await read())).not.toContain("Still wrong.");
  expect((await read()).reviews).toHaveLength(before.reviews.length);
  await expectRefusal("forbidden", () => releaseFeedback(reviewers[0].scope, 1));
  await releaseFeedback(chair.scope, 1);
  expect((await read()).reviews).toHaveLength(2);
  expect(JSON.stringify(await read())).toContain("Still wrong.");
});

test("a chair who owes a review finds the others' in no export", async () => {
  const { member, reviewers, submission, assign, review } = await committee(1);
  const chair = await member(["chair", "organizer"]);
  const paper = await submission();
  await review(paper, reviewers[0]);
  await assign(paper, chair);
  const exports = async () => [
    Buffer.from((await exportTeamTable(chair.scope, "reviews", { format: "csv" })).content).includes(REVIEW.forAuthors),
    JSON.stringify(await exportBundle(chair.scope)).includes(REVIEW.forAuthors),
  ];
  expect(await exports()).toEqual([false, false]);
  await submitReview(chair.scope, 1, { ...REVIEW, forAuthors: "My own." });
  expect(await exports()).toEqual([true, true]);
});
