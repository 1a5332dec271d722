import { expect, test } from "vitest";
import { checkMails } from "@/lib/features/mail/queries/checks";
import { declareAuthorsConflict, withdrawAuthorsConflict } from "@/lib/features/reviews/commands/authors";
import { clearConflict } from "@/lib/features/reviews/commands/conflicts";
import { decide } from "@/lib/features/reviews/commands/decisions";
import { addComment } from "@/lib/features/reviews/commands/discussion";
import { answerSubReviewRequest, requestSubReviewer } from "@/lib/features/reviews/commands/external-reviewers";
import { declineReview } from "@/lib/features/reviews/commands/reviewing";
import { setPhase } from "@/lib/features/reviews/commands/settings";
import { mailOrganisation } from "@/lib/features/reviews/internal/conflicts/institutions";
import { getDeclaredConflicts, getFeedback } from "@/lib/features/reviews/queries/authors";
import { listBids } from "@/lib/features/reviews/queries/bidding";
import { getChairView } from "@/lib/features/reviews/queries/chairing";
import { listConflicts } from "@/lib/features/reviews/queries/conflicts";
import { getRound, listReviewers } from "@/lib/features/reviews/queries/progress";
import { listRanking } from "@/lib/features/reviews/queries/ranking";
import { listAuditEntries } from "@/lib/platform/audit/queries";
import { db } from "@/lib/platform/db/client";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { committee } from "./support";

withFreshDatabase();

const reasons = async (scope) =>
  (await listConflicts(scope, {})).rows.map(({ number, reason }) => `${number} ${reason.key.split(".").at(-1)}`);

test("nothing that a chair can read changes when their own submission is reviewed and decided", async () => {
  const {
    chair,
    member,
    reviewers: [rita],
    submission,
    review,
    propose,
  } = await committee(1);
  const author = await member(["chair", "organizer"]);
  const own = await submission({ authors: [author.person] });
  await review(await submission(), rita, 5);
  await submission();
  const { scope } = author;
  const everything = async () => ({
    proposal: { ...(await propose({}, scope)), id: null },
    pages: await Promise.all([listRanking, listReviewers, listConflicts, getRound].map((read) => read(scope, {}))),
    feedback: await getFeedback(scope, own.id),
    log: (await listAuditEntries(scope, {})).rows.filter((entry) => JSON.stringify(entry).includes("#1")),
  });
  const before = await everything();
  await review(own, rita, 1);
  await decide(chair.scope, own.number, { decision: "rejected" });
  expect(await everything()).toEqual(before);
  await expectRefusal("not-found", () => getChairView(scope, own.number));
  await expectRefusal("not-found", () => decide(scope, own.number, { decision: "accepted" }));
});

test("co-writing another submission with an author is a conflict, for a chair too; a draft is none", async () => {
  const { chair, member, person, submission, assign } = await committee(0);
  const [both, friend, stranger] = [await member(["chair"]), await person(), await person()];
  await submission({ authors: [both.person, friend] });
  const friends = await submission({ authors: [friend] });
  await submission({ authors: [stranger] });
  await submission({ authors: [stranger, both.person], state: "draft", submittedAt: null });
  expect(await reasons(chair.scope)).toEqual(["1 author", "2 coAuthor"]);
  await expectRefusal("invalid", () => assign(friends, both));
  await setPhase(chair.scope, { phase: "biddingOpen", isOpen: true });
  for (const list of [listRanking, listBids])
    expect((await list(both.scope, {})).rows.map(({ number }) => number)).toEqual([3]);
});

test.each([
  ["U. de Cádiz", "Universidad de Cadiz", true],
  ["Dept. of Statistics, Univ. of Cádiz, Spain", "Cadiz University", true],
  ["TU München", "Technische Universität München", true],
  ["MIT", "Massachusetts Institute of Technology", true],
  ["東京大学", "東京大学", true],
  ["Universidad de Sevilla", "Universidad de Cádiz", false],
  ["Universidad Carlos III de Madrid", "Universidad Complutense de Madrid", false],
  ["Department of Mathematics, Acme, Spain", "Department of Mathematics, Globex, Spain", false],
  ["Independent researcher", "Independent researcher", false],
  ["", "", false],
])("%s and %s: suggested is %s", async (theirs, ours, isSuggested) => {
  const { chair, member, person, submission } = await committee(0);
  await member(["reviewer"], { affiliation: ours, email: `${crypto.randomUUID()}@gmail.com` });
  await submission({ authors: [await person({ affiliation: theirs, email: "author@gmail.com" })] });
  expect(await reasons(chair.scope)).toEqual(isSuggested ? ["1 institution"] : []);
});

test("mail addresses are compared by organisation", () => {
  const addresses = ["a@cs.ox.ac.uk", "a@cam.ac.uk", "a@alum.uca.es", "a@yahoo.co.uk", "a@hotmail.es", null];
  expect(addresses.map(mailOrganisation)).toEqual(["ox.ac.uk", "cam.ac.uk", "uca.es", null, null, null]);
});

test("a proposal avoids a suggested conflict until a chair clears it", async () => {
  const { chair, member, person, submission, propose } = await committee(0);
  const colleague = await member(["reviewer"], { email: "colleague@uca.es" });
  await submission({ authors: [await person({ email: "author@alum.uca.es" })] });
  expect(await reasons(chair.scope)).toEqual(["1 domain"]);
  expect((await propose()).bottlenecks).toMatchObject([{ kind: "eligible", numbers: [1] }]);
  await clearConflict(chair.scope, 1, { personId: colleague.person.id });
  expect((await propose()).changes.add).toBe(1);
  await expectRefusal("forbidden", () => clearConflict(chair.scope, 1, { personId: chair.person.id }));
});

test("authors and reviewers cannot use declarations or suggestions to learn of each other", async () => {
  const {
    chair,
    member,
    reviewers: [rita],
    submission,
    assign,
  } = await committee(1, { reviewMode: "doubleBlind" });
  const author = await member();
  const paper = await submission({ authors: [author.person] });
  const before = await getDeclaredConflicts(author.scope, paper.id);
  await assign(paper, rita);
  await requestSubReviewer(rita.scope, 1, { familyName: "Guess", email: author.actor.email });
  await expectRefusal("invalid", async () => {
    await answerSubReviewRequest(chair.scope, (await getChairView(chair.scope, 1)).requests[0].id, true);
  });
  await declineReview(rita.scope, 1, { isConflict: true, reason: "My student" });
  expect(await getDeclaredConflicts(author.scope, paper.id)).toEqual(before);
  await declareAuthorsConflict(author.scope, 1, { personId: rita.person.id });
  await withdrawAuthorsConflict(author.scope, 1, { personId: rita.person.id });
  expect(await db().conflict.findMany({ where: { submissionId: paper.id } })).toMatchObject([{ reason: "My student" }]);
});

test("news of a discussion does not leave for a reviewer who has since come into conflict", async () => {
  const {
    chair,
    reviewers: [reviewer],
    review,
    submission,
    person,
  } = await committee(1);
  const author = await person();
  const paper = await submission({ authors: [author] });
  await review(paper, reviewer);
  await addComment(chair.scope, paper.number, { text: "A question" });
  const mails = await db().mail.findMany({
    where: { template: "reviews.mails.discussed", personId: reviewer.person.id },
  });
  expect(await checkMails(db(), mails)).toMatchObject([{ obstacle: null }]);
  await submission({ authors: [author, reviewer.person] });
  expect(await checkMails(db(), mails)).toMatchObject([{ obstacle: { reason: "mail.outdated.notConcerned" } }]);
});
