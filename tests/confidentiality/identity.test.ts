import { expect, test } from "vitest";
import { requireSecondFactorOf, updateSettings } from "@/lib/features/conferences/commands/settings";
import { timelineOf } from "@/lib/features/conferences/schema";
import { updatePerson } from "@/lib/features/people/commands/directory";
import { grantRole } from "@/lib/features/people/commands/team";
import { getPerson, listPeople } from "@/lib/features/people/queries/directory";
import { listOwnHandOvers } from "@/lib/features/people/queries/hand-overs";
import { assignReviewer } from "@/lib/features/reviews/commands/assignments";
import { clearConflict } from "@/lib/features/reviews/commands/conflicts";
import { decide } from "@/lib/features/reviews/commands/decisions";
import { nameDeputy } from "@/lib/features/reviews/commands/deputies";
import { inviteExternalReviewer } from "@/lib/features/reviews/commands/external-reviewers";
import { releaseDecisions } from "@/lib/features/reviews/commands/release";
import { restoreReview } from "@/lib/features/reviews/commands/set-aside";
import { getChairView } from "@/lib/features/reviews/queries/chairing";
import { getReviewForm } from "@/lib/features/reviews/queries/reviewing";
import { db } from "@/lib/platform/db/client";
import { todosFor } from "@/lib/workflows/dashboard/overview";
import { answerHandOver } from "@/lib/workflows/people/consent";
import { mergePeople } from "@/lib/workflows/people/merge";
import { withFreshDatabase } from "../support/database";
import { expectRefusal, makeUser } from "../support/factories";
import { withPaper } from "../workflows/changes/support";

withFreshDatabase();

const addressOf = async ({ id }) => (await db().person.findUniqueOrThrow({ where: { id } })).email;
const logOf = async ({ id }) =>
  (await db().auditEntry.findMany({ where: { conferenceId: id } })).map(
    ({ action, subject }) => `${action} ${subject}`,
  );

test("a reviewer's address changes only once her own account agrees", async () => {
  const { organizer, reviewers, ana, sent, conference } = await withPaper();
  const [{ person, scope }] = reviewers;
  const ask = async (email) =>
    updatePerson(organizer, person.id, { ...(await getPerson(organizer, person.id)), email });
  expect(await ask("first@example.org")).toBe(false);
  expect(await addressOf(person)).toBe(person.email);
  expect(await sent()).toMatchObject([{ recipient: person.email, template: "people.mails.consentWanted" }]);

  const [first] = await listOwnHandOvers(scope);
  for (const other of [organizer, ana.scope])
    await expectRefusal("not-found", () => answerHandOver(other, first.id, true));
  await ask("second@example.org");
  await expectRefusal("not-found", () => answerHandOver(scope, first.id, true));
  await answerHandOver(scope, (await listOwnHandOvers(scope))[0].id, false);
  expect([await addressOf(person), await listOwnHandOvers(scope)]).toEqual([person.email, []]);

  await ask("third@example.org");
  await answerHandOver(scope, (await listOwnHandOvers(scope))[0].id, true);
  expect(await addressOf(person)).toBe("third@example.org");
  expect(await logOf(conference)).toContainEqual(expect.stringContaining(`${person.email} → third@example.org`));
});

test("a merge that would move a reviewer's rights waits for her too", async () => {
  const { organizer, olga, reviewers, person: record } = await withPaper();
  const [{ person, scope }] = reviewers;
  expect(await mergePeople(organizer, olga.id, person.id)).toBe(false);
  expect(await db().review.count({ where: { reviewerId: olga.id } })).toBe(0);
  const kept = await record({ email: "her-other@example.org" });
  await mergePeople(organizer, kept.id, person.id);
  await answerHandOver(scope, (await listOwnHandOvers(scope))[0].id, true);
  expect(await db().review.count({ where: { reviewerId: kept.id } })).toBe(1);
});

test("only an administrator can stand in for a lost mailbox, and the old address is told", async () => {
  const { organizer, reviewers, enter, sent } = await withPaper();
  const [{ person }] = reviewers;
  const change = { ...person, email: "found@example.org", isLost: true };
  await expectRefusal("forbidden", () => updatePerson(organizer, person.id, change));
  expect(await updatePerson(await enter(await makeUser({ isAdmin: true })), person.id, change)).toBe(true);
  expect(await sent("addressChanged")).toMatchObject([
    { recipient: person.email, body: expect.stringContaining("fo…@example.org") },
  ]);
});

test("an organizer who makes herself a chair is announced", async () => {
  const { organizer, olga, chair, sent } = await withPaper();
  await grantRole(organizer, { ...olga, role: "chair" });
  expect(await sent("chairAdded")).toMatchObject([
    { personId: chair.personIds[0], body: expect.stringContaining(olga.email) },
  ]);
});

test("whoever leaves a byline stays in conflict, and the change is mailed and named in the log", async () => {
  const { ana, ben, edit, sent, conference, paper, enter } = await withPaper();
  await db().roleGrant.create({ data: { personId: ben.person.id, role: "chair" } });
  await edit(({ authors }) => ({ authors: authors.slice(0, 1) }), ben.scope);
  await expectRefusal("not-found", async () => getChairView(await enter(ben.actor), paper.number));
  expect(await sent("bylineChanged")).toMatchObject([
    { personId: ana.person.id, body: expect.stringContaining("Ben Berg") },
  ]);
  expect(await logOf(conference)).toContain("submissions.audit.authorsRemoved #1: Ben Berg");
});

test("a deputy chairs the sole chair's submission, and no other", async () => {
  const { chair, reviewers, submission, enter, sent, attention } = await withPaper();
  const own = await submission({ authors: [{ id: chair.personIds[0] }] });
  const [deputy, other] = reviewers;
  expect(await attention(chair)).toMatch(/deputy/);
  await expectRefusal("not-found", () => nameDeputy(chair, 1, { personId: deputy.person.id }));
  await expectRefusal("invalid", () => nameDeputy(chair, own.number, { personId: chair.personIds[0] }));
  await nameDeputy(chair, own.number, { personId: deputy.person.id });
  expect(await attention(chair)).not.toMatch(/deputy/);

  const scope = await enter(deputy.actor);
  await expectRefusal("not-found", () => decide(scope, 1, { decision: "accepted" }));
  await assignReviewer(scope, own.number, { reviewerId: other.person.id });
  await decide(scope, own.number, { decision: "accepted" });
  await releaseDecisions(scope, own.number);
  expect(await sent("mails.decision")).toMatchObject([{ personId: chair.personIds[0] }]);

  await nameDeputy(chair, own.number, { personId: null });
  await expectRefusal("forbidden", async () => getChairView(await enter(deputy.actor), own.number));
});

test("reviews that were written blind cannot be opened by a change of mode", async () => {
  const { organizer, conference } = await withPaper({ reviewMode: "singleBlind" });
  const { fields } = await expectRefusal("invalid", () =>
    updateSettings(organizer, { ...conference, ...timelineOf(conference), reviewMode: "open" }),
  );
  expect(fields.reviewMode.key).toBe("conferences.reviewsStayBlind");
});

test("an external reviewer who is named as a co-author by mistake gets her name, her secrecy and her review back", async () => {
  const { chair, organizer, edit, paper } = await withPaper();
  const email = "xenia@elsewhere.example";
  await inviteExternalReviewer(chair, paper.number, { givenName: "Xenia", familyName: "Xu", email });
  await db().review.updateMany({ where: { reviewer: { email } }, data: { submittedAt: new Date() } });
  const listed = async () => (await listPeople(organizer, { q: email })).rows.map(({ familyName }) => familyName);
  await edit(({ authors }) => ({ authors: [...authors, { givenName: "Wrong", familyName: "Name", email }] }));
  expect(await listed()).toEqual(["Name"]);
  await edit(({ authors }) => ({ authors: authors.slice(0, 2) }));
  expect(await listed()).toEqual([]);
  const { conflicts, setAside } = await getChairView(chair, paper.number);
  expect(conflicts).toMatchObject([{ name: "Xenia Xu", canClear: true }]);
  await clearConflict(chair, paper.number, { personId: conflicts[0].personId });
  await restoreReview(chair, setAside[0].reviewId);
  expect((await getChairView(chair, paper.number)).panel.map(({ name }) => name)).toContain("Xenia Xu");
});

test("a corrected address is told, and an administrator can grant a waiting request as it is", async () => {
  const { organizer, reviewers, enter, sent } = await withPaper();
  const [{ person }] = reviewers;
  const admin = await enter(await makeUser({ isAdmin: true }));
  const asItIs = async () => updatePerson(admin, person.id, { ...(await getPerson(admin, person.id)), isLost: true });
  await expectRefusal("invalid", asItIs);
  await updatePerson(organizer, person.id, { ...person, email: "right@example.org" });
  expect([await asItIs(), await addressOf(person)]).toEqual([true, "right@example.org"]);
  expect(await sent("addressGained")).toMatchObject([{ recipient: "right@example.org" }]);
});

test.each(["chair", "reviewer"])("a deputy is held to the second factor of a %s, and is told so", async (role) => {
  const { chair, organizer, reviewers, submission, enter } = await withPaper();
  const own = await submission({ authors: [{ id: chair.personIds[0] }] });
  await nameDeputy(chair, own.number, { personId: reviewers[0].person.id });
  await requireSecondFactorOf(organizer, { roles: [role] });
  const scope = await enter(reviewers[0].actor);
  expect((await expectRefusal("forbidden", () => getChairView(scope, own.number))).reason.key).toBe(
    "errors.needsSecondFactor",
  );
  expect((await todosFor(scope)).map(({ label }) => label.key)).toContain("accounts.secondFactor.todo");
  if (role === "reviewer") await expectRefusal("forbidden", () => getReviewForm(scope, 1));
});
