import { expect, test } from "vitest";
import { invitedSignInToken, sessionByLink } from "@/lib/features/accounts/commands/link-sign-in";
import { changePassword } from "@/lib/features/accounts/commands/passwords";
import { introduceSelf } from "@/lib/features/accounts/commands/profile";
import { createToken } from "@/lib/features/accounts/commands/tokens";
import { actorOfSession } from "@/lib/features/accounts/queries/sessions";
import { createConference } from "@/lib/features/conferences/commands/conference";
import { updatePerson } from "@/lib/features/people/commands/directory";
import { answerInvitation, invitePerson } from "@/lib/features/people/commands/invitations";
import { revokeRole } from "@/lib/features/people/commands/team";
import { listPublicCommittees } from "@/lib/features/people/queries/committees";
import { findInvitation } from "@/lib/features/people/queries/invitations";
import { removeSpeaker, saveSpeaker } from "@/lib/features/proceedings/commands/speakers";
import { listPublicSpeakers } from "@/lib/features/proceedings/queries/site/people";
import { listSpeakers } from "@/lib/features/proceedings/queries/site/speakers";
import { startBadges } from "@/lib/features/registration/commands/badges";
import { cancelRegistration } from "@/lib/features/registration/commands/cancelling";
import { certifyOne } from "@/lib/features/registration/commands/certificates";
import { checkIn } from "@/lib/features/registration/commands/desk";
import { register } from "@/lib/features/registration/commands/registering";
import { saveSettings } from "@/lib/features/registration/commands/settings";
import { getPrinting } from "@/lib/features/registration/queries/printing";
import { readRegistrationSettings } from "@/lib/features/registration/queries/rows";
import { changeSubmissions } from "@/lib/features/submissions/commands/bulk";
import { uploadFile } from "@/lib/features/submissions/commands/files";
import { saveSubmission } from "@/lib/features/submissions/commands/saving";
import { autosave } from "@/lib/features/submissions/commands/working-copy";
import { openEditor } from "@/lib/features/submissions/queries/editor";
import { getSubmission } from "@/lib/features/submissions/queries/submission";
import { listSubmissions } from "@/lib/features/submissions/queries/table";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import { enterOwnConferences } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { deleteAccount } from "@/lib/workflows/accounts/deletion";
import { moveDates } from "@/lib/workflows/dates/move";
import { withAuthor } from "../../features/submissions/support";
import { runJobs, withFreshDatabase } from "../../support/database";
import { expectRefusal, makeConference } from "../../support/factories";
import { picture } from "../../support/uploads";
import { withPaper } from "./support";

withFreshDatabase();

test("registering confirms attendance, and cancelling takes that back", async () => {
  const { organizer, ana, ben, release, attention } = await withPaper({ registrationOpen: true });
  await release("accepted");
  const isConfirmed = async () => (await getSubmission(ana.scope, 1)).isConfirmed;
  await register(ben.scope, ben.person);
  expect(await isConfirmed()).toBe(false);
  const { id } = await register(ana.scope, ana.person);
  expect([await isConfirmed(), (await listSubmissions(organizer, { status: "unconfirmed" })).total]).toEqual([true, 0]);
  expect(await attention()).not.toContain("confirmed attendance");
  await cancelRegistration(organizer, id, {});
  expect(await attention()).toContain("confirmed attendance");
});

test("certificates and badges say when they are outdated, and issuing again mends them", async () => {
  const { organizer, ana, release, edit } = await withPaper({ registrationOpen: true });
  await release("accepted");
  const { id, ticket } = await register(ana.scope, ana.person);
  await checkIn(organizer, ticket);
  await certifyOne(organizer, id);
  await startBadges(organizer, { paper: "a4" });
  await runJobs();
  expect(await getPrinting(organizer)).toMatchObject({ areBadgesOutdated: false, outdatedCertificates: 0, issued: 2 });
  await edit(({ authors }) => ({
    authors: authors.map((author) => ({ ...author, isPresenter: !author.isPresenter })),
  }));
  expect(await getPrinting(organizer)).toMatchObject({ areBadgesOutdated: true, outdatedCertificates: 1 });
  await certifyOne(organizer, id);
  expect(await getPrinting(organizer)).toMatchObject({ outdatedCertificates: 0, issued: 1 });
});

test("the rules of registration are saved together, or not at all", async () => {
  const { conference, organizer } = await withPaper();
  const save = (more) =>
    saveSettings(organizer, ["seats", "payment", "letters"], { capacity: 9, holdDays: 3, signatory: "Olga", ...more });
  const { fields } = await expectRefusal("invalid", () => save({ capacity: "x", holdDays: 0 }));
  expect(Object.keys(fields)).toEqual(["capacity", "holdDays"]);
  expect((await readRegistrationSettings(conference.id)).signatory).toBe("");
  await save({});
  expect(await readRegistrationSettings(conference.id)).toMatchObject({ capacity: 9, holdDays: 3, signatory: "Olga" });
});

test.each([null, "ines@example.org"])(
  "a speaker who is announced and whose talk is then entered with the address %s is listed once",
  async (email) => {
    const { conference, organizer, release, schedule, enter } = await withPaper();
    const ines = { givenName: "Inés", familyName: "Ibarra" };
    await saveSpeaker(organizer, null, { ...ines, isPublic: true });
    await saveSubmission(organizer, null, {
      title: "Keynote",
      kindId: conference.kinds[2].id,
      authors: [{ ...ines, email }],
      forOthers: true,
      submit: true,
    });
    await release("accepted");
    await schedule();
    expect(await listPublicSpeakers(await enter(ANONYMOUS))).toMatchObject([{ ...ines, talks: [{ number: 2 }] }]);
  },
);

test("an author cannot take over an announced speaker's record by typing her name", async () => {
  const { conference, organizer, edit } = await withPaper();
  const ines = { givenName: "Inés", familyName: "Ibarra" };
  await saveSpeaker(organizer, null, ines);
  await edit(({ authors }) => ({ authors: [...authors, { ...ines, email: "mine@example.org" }] }));
  expect(
    await db().person.findFirst({ where: { conferenceId: conference.id, speakerProfile: { isNot: null } } }),
  ).toMatchObject({ email: null });
});

test("the speaker form offers someone who is known, and can ask for the abstract after the call has closed", async () => {
  const { organizer, ana, sent } = await withPaper({ callOpen: false });
  const { fields } = await expectRefusal("invalid", () =>
    saveSpeaker(organizer, null, { givenName: "A.", familyName: "Alba" }),
  );
  expect(fields.isNamesake.values).toEqual({ names: "Ana Alba" });
  await saveSpeaker(organizer, null, { ...ana.person, version: null, asks: true });
  expect(await sent()).toMatchObject([
    { recipient: ana.person.email, body: expect.stringContaining("/submissions/2") },
  ]);
  const { content } = await openEditor(ana.scope, "2");
  await saveSubmission(ana.scope, 2, { ...content, title: "Keynote", body: "Text.", submit: true });
  expect((await getSubmission(ana.scope, 2)).status).toBe("accepted");
  expect(await listSpeakers(organizer)).toMatchObject([
    { id: ana.person.id, talk: { title: "Keynote", isDraft: false } },
  ]);
});

async function withInvitation(email) {
  const world = await withPaper({
    committees: { create: { name: "Scientific committee", kind: "scientific", position: 0 } },
  });
  await invitePerson(world.organizer, { role: "reviewer", familyName: "Rey", email });
  const [mail] = await world.sent();
  const listed = async () =>
    (await listPublicCommittees(world.organizer)).flatMap(({ members }) => members.map(({ name }) => name));
  return { ...world, mail, listed, token: /token=(\S+)/.exec(mail.body)[1] };
}

test("an invitation says that one will be listed, one can decline that, and leaving the team ends it", async () => {
  const [shy, glad] = [await withInvitation("shy@example.org"), await withInvitation("glad@example.org")];
  expect(shy.mail.body).toContain("shown on the public site, under “Scientific committee”");
  await answerInvitation(ANONYMOUS, shy.token, true, { isListed: false });
  const { id: personId } = await answerInvitation(ANONYMOUS, glad.token, true);
  expect([await shy.listed(), await glad.listed()]).toEqual([[], ["Rey"]]);
  await revokeRole(glad.organizer, (await db().roleGrant.findFirst({ where: { personId } })).id);
  expect(await glad.listed()).toEqual([]);
});

test("an invitation signs in to its conference, and gives nothing else of the account", async () => {
  const elsewhere = await makeConference();
  const { actor: owner } = await elsewhere.member(["chair"], { isAdmin: true });
  const { token, enter } = await withInvitation(owner.email);
  const actor = await actorOfSession(
    await sessionByLink(await invitedSignInToken(await answerInvitation(ANONYMOUS, token, true))),
  );
  expect((await enter(actor)).roles).toEqual(["reviewer"]);
  expect(await elsewhere.enter(actor)).toMatchObject({ actor: ANONYMOUS, roles: [], personIds: [] });
  expect(await enterOwnConferences(actor)).toHaveLength(1);
  for (const attempt of [createToken, changePassword, introduceSelf, deleteAccount, createConference])
    await expectRefusal("unauthenticated", () => attempt(actor, {}));
});

test("a corrected address gets a new invitation, and the first link stops working", async () => {
  const { organizer, token, mail, sent } = await withInvitation("typo@example.org");
  await updatePerson(organizer, mail.personId, { familyName: "Rey", email: "rey@example.org", version: 1 });
  expect(await findInvitation(token)).toBeNull();
  expect(await sent("invitation")).toMatchObject([{ recipient: "rey@example.org" }]);
});

test("a correction of one part of a name reaches unsent text in which the other part was changed", async () => {
  const { organizer, ana, ben, edit, paper } = await withPaper();
  const { content } = await openEditor(ana.scope, "1");
  content.authors[1].givenName = "Ben S.";
  await autosave(ana.scope, { number: 1, content, writer: "tab" });
  await updatePerson(organizer, ben.person.id, { ...ben.person, familyName: "Bergé" });
  expect((await openEditor(ana.scope, "1")).wasChangedOutside).toBe(true);
  await edit(() => ({}));
  expect(await db().authorship.findFirst({ where: { submissionId: paper.id, position: 1 } })).toMatchObject({
    printedName: "Ben S. Bergé",
  });
});

test("an author's own unsent choice is kept as a spare copy when the team overrules it", async () => {
  const { conference, organizer, ana } = await withPaper();
  const { content } = await openEditor(ana.scope, "1");
  await autosave(ana.scope, { number: 1, content: { ...content, kindId: conference.kinds[1].id }, writer: "tab" });
  await changeSubmissions(organizer, {}, { numbers: [1], action: "kind", kindId: conference.kinds[2].id });
  expect((await openEditor(ana.scope, "1")).spares).toMatchObject([{ content: { kindId: conference.kinds[1].id } }]);
});

test("a deleted account leaves no draft's co-authors or mail, no unsent work, and its address in no version", async () => {
  const { conference, author, self, content, submit, enter } = await withAuthor();
  const stranger = { givenName: "Kim", familyName: "Stranger", email: "kim@example.org" };
  const number = await submit();
  const scope = await enter(author.actor);
  await saveSubmission(scope, null, content({ authors: [self, stranger] }));
  await autosave(scope, { number, content: content({ title: "Unsent" }) });
  await uploadFile(scope, number, { purpose: "figure", file: new File([await picture()], "a.jpg") });
  await deleteAccount(author.actor, { email: author.actor.email });
  const where = { conferenceId: conference.id };
  const left = await db().submission.findMany({ where, include: { versions: true, workingCopy: true, files: true } });
  expect(left).toMatchObject([
    {
      files: [],
      workingCopy: { content: null },
      versions: [{ content: { authors: [{ familyName: "Zhu", email: "" }] } }],
    },
  ]);
  expect([await db().mail.count({ where }), await db().person.count({ where: { email: stranger.email } })]).toEqual([
    0, 0,
  ]);
});

test("a request for an abstract follows the dates, and goes when its speaker does", async () => {
  const { organizer, enter, ana, sent, conference } = await withPaper();
  await saveSpeaker(organizer, null, { ...ana.person, version: null, asks: true });
  const request = () => db().submission.findFirst({ where: { conferenceId: conference.id, number: 2 } });
  await moveDates(organizer, { version: 1, startDate: "2099-05-21", endDate: "2099-05-23" });
  expect((await request()).extendedUntil).toEqual(new Date("2099-05-23T21:59Z"));
  await removeSpeaker(await enter(organizer.actor), ana.person.id);
  expect([await request(), await sent("abstractWanted")]).toEqual([null, []]);
});
