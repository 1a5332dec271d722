import { expect, test } from "vitest";
import { approveMail } from "@/lib/features/mail/commands/outbox";
import { answerInvitation, invitePerson } from "@/lib/features/people/commands/invitations";
import { revokeRole } from "@/lib/features/people/commands/team";
import { clearConflict, recordConflict } from "@/lib/features/reviews/commands/conflicts";
import { addComment } from "@/lib/features/reviews/commands/discussion";
import { saveDraft } from "@/lib/features/reviews/commands/reviewing";
import { restoreReview, setReviewAside } from "@/lib/features/reviews/commands/set-aside";
import { getFeedback } from "@/lib/features/reviews/queries/authors";
import { getChairView } from "@/lib/features/reviews/queries/chairing";
import { listConflicts } from "@/lib/features/reviews/queries/conflicts";
import { getStaffing } from "@/lib/features/reviews/queries/progress";
import { getProposals } from "@/lib/features/reviews/queries/proposal-view";
import { listRanking } from "@/lib/features/reviews/queries/ranking";
import { takeStep } from "@/lib/features/submissions/commands/lifecycle";
import { ANONYMOUS, SYSTEM } from "@/lib/platform/access/actor";
import { enterConference } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { mergePeople } from "@/lib/workflows/people/merge";
import { committee } from "../../features/reviews/support";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { withPaper } from "./support";

withFreshDatabase();

const textsFor = async ({ ana, paper }) => JSON.stringify((await getFeedback(ana.scope, paper.id)).dossier);

test("a review that is set aside neither counts nor reaches the authors, and can be brought back", async () => {
  const world = await withPaper();
  const { chair, reviewers, release, sent } = world;
  await addComment(reviewers[0].scope, 1, { text: "Cite me.", forAuthors: true });
  await release("rejected");
  const [{ reviewId }] = (await getChairView(chair, 1)).panel;
  await setReviewAside(chair, reviewId, { reason: "Improper" });
  expect((await listRanking(chair, {})).rows).toMatchObject([{ scores: [], assigned: 0 }]);
  expect(await textsFor(world)).not.toMatch(/Well done|Cite me/);
  await approveMail(chair);
  expect((await sent("decision")).map(({ body }) => body.includes("Well done"))).toEqual([false, false]);

  await restoreReview(chair, reviewId);
  expect((await listRanking(chair, {})).rows).toMatchObject([{ scores: [4] }]);
  expect(await textsFor(world)).toMatch(/Well done.*Cite me/);
});

test("recording a conflict sets a finished review aside until the conflict is cleared", async () => {
  const { chair, reviewers } = await withPaper();
  const personId = reviewers[0].person.id;
  await recordConflict(chair, 1, { personId });
  const { panel, setAside } = await getChairView(chair, 1);
  expect([panel, setAside]).toMatchObject([[], [{ cause: "conflict", text: { score: 4 } }]]);
  await expectRefusal("conflict", () => restoreReview(chair, setAside[0].reviewId));
  await clearConflict(chair, 1, { personId });
  await restoreReview(chair, setAside[0].reviewId);
});

test("an author under another address is a suggested conflict, and merging sets her review aside", async () => {
  const { chair, organizer, ana, paper, member, review } = await withPaper();
  const twin = await member(["reviewer"], { givenName: "A.", familyName: "Alba" });
  expect((await listConflicts(chair, {})).rows).toMatchObject([
    { personId: twin.person.id, isSuggested: true, reason: { key: "reviews.conflicts.kinds.duplicate" } },
  ]);
  await review(paper, twin, 5);
  await mergePeople(await enterConference(SYSTEM, organizer.conference.slug), ana.person.id, twin.person.id);
  expect((await listRanking(chair, {})).rows).toMatchObject([{ scores: [4] }]);
});

test("two records of one reviewer merge, and one of their two reviews counts", async () => {
  const { chair, organizer, paper, reviewers, assign, pairs } = await withPaper();
  await assign(paper, reviewers[1]);
  await mergePeople(
    await enterConference(SYSTEM, organizer.conference.slug),
    reviewers[1].person.id,
    reviewers[0].person.id,
  );
  expect(await pairs()).toEqual(["1:Referee1"]);
  expect((await getChairView(chair, 1)).panel).toMatchObject([{ state: "done" }]);
});

test("a reviewer who joins the byline loses the assignment, but a review that the authors have read stays", async () => {
  const { paper, reviewers, assign, release, edit, pairs } = await withPaper();
  const join = ({ person }) => edit(({ authors }) => ({ authors: [...authors, { ...person, key: "" }] }));
  await assign(paper, reviewers[1]);
  await join(reviewers[1]);
  expect(await pairs()).toEqual(["1:Referee0"]);
  await release("accepted");
  await join(reviewers[0]);
  expect(await pairs()).toEqual(["1:Referee0"]);
});

test("a reviewer hears when a review is no longer needed, and when it is again", async () => {
  const { ana, paper, reviewers, assign, sent } = await withPaper();
  await assign(paper, reviewers[1]);
  await sent();
  const recipient = reviewers[1].person.email;
  await takeStep(ana.scope, 1, "withdraw");
  expect(await sent("reviews.")).toMatchObject([{ recipient, template: "reviews.mails.notNeeded" }]);
  await takeStep(ana.scope, 1, "reinstate");
  expect(await sent("reviews.")).toMatchObject([{ recipient, template: "reviews.mails.assigned" }]);
});

test("someone who leaves the committee is no longer waited for, and their draft is kept", async () => {
  const { chair, organizer, paper, reviewers, assign, pairs } = await withPaper();
  await assign(paper, reviewers[1]);
  await saveDraft(reviewers[1].scope, 1, { version: 1, forAuthors: "So far." });
  for (const { person } of reviewers)
    await revokeRole(organizer, (await db().roleGrant.findFirst({ where: { personId: person.id } })).id);
  expect(await pairs()).toEqual(["1:Referee0"]);
  expect((await getChairView(chair, 1)).setAside).toMatchObject([{ cause: "role", text: null }]);
});

test("a proposal that lacks reviewers names that cause, and stops doing so when they have accepted", async () => {
  const { chair, member, submission, propose } = await committee(0);
  const { scope: organizer } = await member(["organizer"]);
  await submission();
  await invitePerson(organizer, { role: "reviewer", familyName: "Late", email: "late@example.org" });
  expect(await propose()).toMatchObject({ tooFew: { available: 0, wanted: 1 }, bottlenecks: [], isOutdated: false });
  expect(await getStaffing(chair.scope)).toEqual({ reviewers: 0, chairs: 1, invited: 1 });
  await answerInvitation(ANONYMOUS, (await db().invitation.findFirst()).token, true);
  expect((await getProposals(chair.scope, {})).open.result).toMatchObject({ tooFew: null, isOutdated: true });
});

test("a comment that is shared while another decision is to come waits for it", async () => {
  const world = await withPaper();
  await world.release("waitlisted");
  await addComment(world.chair, 1, { text: "Sorry, no room.", forAuthors: true });
  expect(await textsFor(world)).not.toContain("no room");
  await world.release("rejected");
  expect(await textsFor(world)).toContain("no room");
});

test("a window that missed the answer to its save can go on saving, and another cannot", async () => {
  const { reviewers } = await withPaper();
  const save = (writer) => saveDraft(reviewers[0].scope, 1, { version: 2, writer, forAuthors: "More." });
  expect([await save("one"), await save("one")]).toEqual([3, 4]);
  await expectRefusal("conflict", () => save("other"));
});
