import { expect, test } from "vitest";
import { setPairRule } from "@/lib/features/reviews/commands/assignments";
import { placeBid, saveExpertise } from "@/lib/features/reviews/commands/bidding";
import { recordConflict } from "@/lib/features/reviews/commands/conflicts";
import { setReviewerLimits } from "@/lib/features/reviews/commands/progress";
import { applyProposal, undoProposal } from "@/lib/features/reviews/commands/proposal-applying";
import { addProposedPair, removeProposedPair } from "@/lib/features/reviews/commands/proposals";
import { declineReview, saveDraft } from "@/lib/features/reviews/commands/reviewing";
import { setPhase } from "@/lib/features/reviews/commands/settings";
import { listBids } from "@/lib/features/reviews/queries/bidding";
import { db } from "@/lib/platform/db/client";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { committee } from "./support";

withFreshDatabase();

test("stated expertise matches when nobody bids, and a bid outweighs it", async () => {
  const {
    chair,
    reviewers: [router, locator],
    submission,
    propose,
    pairs,
  } = await committee(2);
  await submission({ title: "Locating facilities", body: "A median model for facility location." });
  await submission({ title: "Vehicle routes", body: "Routing vehicles with time windows." });
  await saveExpertise(router.scope, { expertise: "vehicle routing" });
  await saveExpertise(locator.scope, { expertise: "Facility location" });
  await applyProposal(chair.scope, (await propose()).id);
  expect(await pairs()).toEqual(["1:Referee1", "2:Referee0"]);

  await expectRefusal("conflict", () => placeBid(router.scope, 1, { value: "yes" }));
  await setPhase(chair.scope, { phase: "biddingOpen", isOpen: true });
  expect((await listBids(router.scope, {})).rows.map(({ number }) => number)).toEqual([2, 1]);
  await placeBid(router.scope, 1, { value: "yes" });
  expect((await propose()).changes).toEqual({ add: 0, keep: 2, drop: 0 });
  const { id } = await propose({ reshuffle: true, maxLoad: 1 });
  await applyProposal(chair.scope, id);
  expect(await pairs()).toEqual(["1:Referee0", "2:Referee1"]);
  await undoProposal(chair.scope, id);
  expect(await pairs()).toEqual(["1:Referee1", "2:Referee0"]);
});

test("topping up after a decline moves no started review, and does not ask again", async () => {
  const {
    chair,
    reviewers: [a, b, c],
    submission,
    assign,
    propose,
    pairs,
  } = await committee(3);
  const paper = await submission();
  await assign(paper, a);
  await assign(paper, b);
  await setPhase(chair.scope, { phase: "biddingOpen", isOpen: true });
  await placeBid(a.scope, 1, { value: "no" });
  await placeBid(b.scope, 1, { value: "yes" });
  await saveDraft(a.scope, 1, { version: 1, forAuthors: "Begun" });
  await declineReview(b.scope, 1, {});
  const { id } = await propose({ reviewsPerSubmission: 2, reshuffle: true, includeChairs: false });
  await expectRefusal("conflict", () => removeProposedPair(chair.scope, id, 1, { reviewerId: a.person.id }));
  await applyProposal(chair.scope, id);
  expect(await pairs()).toEqual(["1:Referee0", "1:Referee2"]);
  await saveDraft(c.scope, 1, { version: 1 });
  expect(await undoProposal(chair.scope, id)).toBe(1);
  expect(await pairs()).toEqual(["1:Referee0", "1:Referee2"]);
  expect(await db().mail.count({ where: { submissionId: paper.id, status: "held" } })).toBe(0);
});

test("pins, bans, tracks and personal limits hold, and a shortage is named", async () => {
  const {
    chair,
    conference,
    reviewers: [a, b],
    submission,
    propose,
    pairs,
  } = await committee(2);
  const track = (name) => db().track.create({ data: { conferenceId: conference.id, name, position: 0 } });
  const [theory, practice] = [await track("Theory"), await track("Practice")];
  for (const { id } of [theory, theory, practice, practice]) await submission({ trackId: id });
  await setReviewerLimits(chair.scope, a.person.id, { trackIds: [theory.id] });
  await setReviewerLimits(chair.scope, b.person.id, { maxLoad: 2 });
  await setPairRule(chair.scope, 1, { reviewerId: b.person.id, kind: "pinned" });
  expect((await propose()).bottlenecks).toEqual([
    { kind: "capacity", gap: 1, numbers: [3, 4], names: ["Test Referee1"] },
  ]);
  await setPairRule(chair.scope, 3, { reviewerId: b.person.id, kind: "forbidden" });
  await applyProposal(chair.scope, (await propose()).id);
  expect(await pairs()).toEqual(["1:Referee1", "2:Referee0", "4:Referee1"]);
});

test("an edited proposal is applied as edited, once, and only by its chair; an outdated one not at all", async () => {
  const {
    chair,
    member,
    reviewers: [a, b],
    submission,
    propose,
    pairs,
  } = await committee(2);
  await submission();
  const outdated = await propose({ reviewsPerSubmission: 2 });
  await recordConflict(chair.scope, 1, { personId: a.person.id });
  await expectRefusal("conflict", () => applyProposal(chair.scope, outdated.id));
  expect(await pairs()).toEqual([]);

  const { id } = await propose();
  const other = await member(["chair"], { familyName: "Other" });
  await expectRefusal("invalid", () => addProposedPair(chair.scope, id, 1, { reviewerId: a.person.id }));
  await removeProposedPair(chair.scope, id, 1, { reviewerId: b.person.id });
  await addProposedPair(chair.scope, id, 1, { reviewerId: other.person.id });
  await expectRefusal("not-found", () => applyProposal(other.scope, id));
  const outcomes = await Promise.allSettled([1, 2].map(() => applyProposal(chair.scope, id)));
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  expect(await pairs()).toEqual(["1:Other"]);
});
