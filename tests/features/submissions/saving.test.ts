import { describe, expect, test } from "vitest";
import { translator } from "@/lib/core/i18n/translate";
import { addMinutes } from "@/lib/core/time/wall-clock";
import { saveQuestion } from "@/lib/features/submissions/commands/call";
import { extendDeadline, takeStep } from "@/lib/features/submissions/commands/lifecycle";
import { saveSubmission } from "@/lib/features/submissions/commands/saving";
import { autosave, discardChanges } from "@/lib/features/submissions/commands/working-copy";
import { submissionsManifest } from "@/lib/features/submissions/manifest";
import { openEditor } from "@/lib/features/submissions/queries/editor";
import { getSubmission } from "@/lib/features/submissions/queries/submission";
import { getVersion } from "@/lib/features/submissions/queries/versions";
import { contentSchema, mergeContent } from "@/lib/features/submissions/schema/content";
import { findSelfNaming } from "@/lib/features/submissions/schema/self-naming";
import { db } from "@/lib/platform/db/client";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal, makeUser } from "../../support/factories";
import { withAuthor } from "./support";

withFreshDatabase();

const ZOE = { givenName: "Zoe", familyName: "Abad", email: "zoe@example.org" };
const minutesAgo = (minutes) => addMinutes(new Date(), -minutes);

describe("authors", () => {
  test("an announced speaker outlives the byline that first named them", async () => {
    const { submit, edit, self, conference } = await withAuthor();
    const number = await submit({ authors: [self, ZOE] });
    const { id } = await db().person.findFirstOrThrow({ where: { conferenceId: conference.id, email: ZOE.email } });
    await db().speakerProfile.create({ data: { personId: id } });
    await edit(number, (content) => ({ authors: content.authors.slice(0, 1) }));
    expect(await db().speakerProfile.count({ where: { personId: id } })).toBe(1);
  });

  test("keep their order and their affiliations, and each gets one receipt", async () => {
    const { submit, self, author, mails } = await withAuthor();
    const moya = { givenName: "", familyName: "Mu\\~noz", affiliations: ["South"] };
    const number = await submit({ authors: [{ ...self, affiliations: ["North", "South"] }, ZOE, moya] });
    const { byline } = (await getSubmission(author.scope, number)).abstract;
    expect(byline.authors.map(({ name, marks }) => [name, marks])).toEqual([
      ["Wen Zhu", [1, 2]],
      ["Zoe Abad", []],
      ["Muñoz", [2]],
    ]);
    expect((await mails("receipt")).map(({ recipient }) => recipient).sort()).toEqual([author.actor.email, ZOE.email]);
  });

  test("a co-author of a draft is told once, and can edit after signing in; the team cannot see it", async () => {
    const { submit, edit, self, mails, enter, organizer } = await withAuthor();
    const number = await submit({ submit: false, authors: [self, { ...ZOE, email: "Late@Example.org" }] });
    await edit(number, { body: "More." });
    expect(await mails("coAuthor")).toMatchObject([{ recipient: "late@example.org" }]);
    const actor = await makeUser({ email: "late@example.org" });
    await edit(number, { title: "Ours" }, { actor });
    expect((await getSubmission(await enter(actor), number)).abstract.plainTitle).toBe("Ours");
    await expectRefusal("not-found", () => getSubmission(organizer.scope, number));
  });

  test("two names on one address are refused, within an abstract and across them", async () => {
    const { submit, self } = await withAuthor();
    const other = { ...ZOE, givenName: "Juan" };
    expect((await expectRefusal("invalid", () => submit({ authors: [self, ZOE, other] }))).message).toContain(
      "Zoe Abad and Juan Abad have the same address",
    );
    await submit({ authors: [self, ZOE] });
    const refusal = await expectRefusal("invalid", () => submit({ authors: [self, other] }));
    expect(refusal.message).toMatch(/^authors\.1\.email/);
    expect(refusal.message).not.toContain("Zoe");
  });

  test("a slip in a co-author's name is corrected, but a person known otherwise is never renamed", async () => {
    const { submit, edit, self, conference, author } = await withAuthor();
    const names = async () =>
      (await db().person.findMany({ where: { conferenceId: conference.id, familyName: { startsWith: "Ab" } } })).map(
        ({ familyName }) => familyName,
      );
    const number = await submit({ authors: [self, { ...ZOE, familyName: "Abda" }] });
    await edit(number, ({ authors }) => ({ authors: [authors[0], { ...authors[1], familyName: "Abad" }] }));
    expect(await names()).toEqual(["Abad"]);
    const second = await submit({ authors: [self, { ...ZOE, givenName: "Z.", familyName: "Abad Ruiz" }] });
    expect(await names()).toEqual(["Abad"]);
    expect((await getSubmission(author.scope, second)).abstract.byline.authors[1].name).toBe("Z. Abad Ruiz");
  });
});

describe("the organizer's form", () => {
  test("binds a submission, but not a draft", async () => {
    const { submit, question, self, conference } = await withAuthor(
      { tracks: { create: { name: "Theory", position: 0 } } },
      { wordLimit: 10, paper: "required" },
    );
    const consent = await question({ type: "consent", isRequired: true });
    const lacking = { body: "word ".repeat(11), authors: [{ ...self, isPresenter: false, isContact: false }] };
    const { fields } = await expectRefusal("invalid", () => submit(lacking));
    expect(Object.keys(fields).sort()).toEqual([
      `answers.${consent.id}`,
      "body",
      "contact",
      "paper",
      "presenter",
      "trackId",
    ]);
    expect(await db().submission.count({ where: { conferenceId: conference.id } })).toBe(0);
    expect(await submit({ ...lacking, submit: false })).toBe(1);
  });

  test("checks answers, and keeps the promise made about them", async () => {
    const { submit, question, organizer } = await withAuthor();
    const [size, year] = [await question({ type: "choice", options: ["S", "M"] }), await question({ type: "number" })];
    const { fields } = await expectRefusal("invalid", () =>
      submit({ answers: { [size.id]: ["XXL"], [year.id]: ["soon"] } }),
    );
    expect(Object.keys(fields)).toHaveLength(2);
    await submit({ answers: { [year.id]: ["2,5"] } });
    await expectRefusal("invalid", () => saveQuestion(organizer.scope, year.id, { ...year, audience: "public" }));
    await saveQuestion(organizer.scope, size.id, { ...size, audience: "public" });
  });

  test("only the team enters invited talks, which need no review and make no conflict", async () => {
    const { submit, content, conference, organizer, rowOf, mails } = await withAuthor();
    const kindId = conference.kinds.find(({ format }) => format === "invited").id;
    await expectRefusal("invalid", () => submit({ kindId }));
    const number = await saveSubmission(
      organizer.scope,
      null,
      content({ kindId, body: "", authors: [ZOE], submit: true, forOthers: true, silent: true }),
    );
    expect(await rowOf(number)).toMatchObject({ releasedDecision: "accepted", submitterId: null });
    expect(await mails("receipt")).toEqual([]);
  });
});

test("a deadline has a grace period, after which text is still kept, and an extension lets it in", async () => {
  const { submit, configure, edit, enter, author, organizer, content, rowOf } = await withAuthor({
    submissionDeadline: minutesAgo(10),
  });
  const number = await submit({ submit: false });
  await configure({ submissionDeadline: minutesAgo(20) });
  await expectRefusal("forbidden", () => submit());
  const kept = await autosave(await enter(author.actor), { number, content: content({ body: "Typed too late." }) });
  expect(kept.closed.key).toBe("submissions.editingClosed");
  await expectRefusal("forbidden", () => edit(number, { submit: true }));

  await extendDeadline(organizer.scope, { number, until: "2099-01-01T12:00" });
  await edit(number, { submit: true });
  expect(await rowOf(number)).toMatchObject({ state: "submitted", body: "Typed too late." });
});

describe("autosave", () => {
  test("makes one draft even if its reply is lost, and leaves the submitted text alone", async () => {
    const { author, content, edit, rowOf } = await withAuthor();
    const first = {
      number: null,
      revision: 0,
      writer: "tab",
      content: content({ authors: [{ email: "half-typed@" }] }),
    };
    const [{ number }, again] = await Promise.all([autosave(author.scope, first), autosave(author.scope, first)]);
    expect(again).toMatchObject({ number });
    expect(again.theirs).toBeUndefined();
    await edit(number, { ...content(), submit: true });
    await autosave(author.scope, { number, content: content({ body: "Unfinished thou" }) });
    expect((await rowOf(number)).body).toBe("They float.");
    expect((await submissionsManifest.todos(author.scope))[0].label.key).toBe("submissions.todo.unsent");

    await discardChanges(author.scope, number);
    expect(await openEditor(author.scope, String(number))).toMatchObject({
      content: { body: "They float." },
      spares: [{ content: { body: "Unfinished thou" } }],
    });
  });

  test("hands a stale writer the other's text instead of overwriting it", async () => {
    const { author, content, submit } = await withAuthor();
    const number = await submit();
    const { revision } = await openEditor(author.scope, String(number));
    await autosave(author.scope, { number, revision, writer: "a", content: content({ body: "First." }) });
    expect(
      (await autosave(author.scope, { number, revision, writer: "b", content: content({ body: "Second." }) })).theirs,
    ).toMatchObject({ savedBy: "Wen Zhu", content: { body: "First." } });
    await expectRefusal("conflict", () =>
      saveSubmission(author.scope, number, { ...content(), revision, writer: "b" }),
    );
  });

  test("edits of different fields are joined, and only a real clash is a choice", () => {
    const base = contentSchema.parse({ title: "T", body: "B", keywords: "K" });
    const [mine, theirs] = [
      { ...base, title: "Mine", body: "My body" },
      { ...base, keywords: "Theirs", body: "Their body" },
    ];
    expect(mergeContent(base, mine, theirs, "theirs")).toMatchObject({
      clashes: ["body"],
      merged: { title: "Mine", keywords: "Theirs", body: "Their body" },
    });
  });
});

describe("the life cycle", () => {
  test("keeps every version, with a readable difference, from an imported one on", async () => {
    const { accepted, author, edit, rowOf, mails } = await withAuthor();
    const { number } = await accepted({ authors: [author.person], body: "Ferries float slowly." });
    await edit(number, ({ authors }) => ({
      body: "Ferries sail slowly.",
      submit: true,
      authors: [{ ...authors[0], isContact: true }],
    }));
    const { versions, changes } = await getVersion(author.scope, String(number), "2", {}, translator("en"));
    expect(versions.map(({ stage }) => stage)).toEqual(["final", "submitted"]);
    expect(changes.find(({ field }) => field === "body").difference.filter(({ change }) => change !== "none")).toEqual([
      { text: "float", change: "removed" },
      { text: "sail", change: "added" },
    ]);
    await takeStep(author.scope, number, "confirm");
    expect(await rowOf(number)).toMatchObject({ finalAt: expect.any(Date), confirmedAt: expect.any(Date) });
    expect(await mails("finalReceipt")).toHaveLength(1);
  });

  test("a withdrawal can be undone while the call is open; a rejected abstract is fixed", async () => {
    const { submit, author, edit, submission, configure, enter } = await withAuthor();
    const number = await submit();
    await takeStep(author.scope, number, "withdraw");
    await expectRefusal("forbidden", () => edit(number));
    await takeStep(author.scope, number, "reinstate");
    await expectRefusal("forbidden", () => takeStep(author.scope, number, "delete"));
    await expectRefusal("forbidden", async () =>
      edit((await submission({ authors: [author.person], releasedDecision: "rejected" })).number),
    );
    await takeStep(author.scope, number, "withdraw");
    await configure({ callOpen: false });
    await expectRefusal("forbidden", async () => takeStep(await enter(author.actor), number, "reinstate"));
  });
});

test("authors are warned of names that a blind reviewer would read", () => {
  const authors = [{ familyName: "Muñoz-Long", affiliations: ["Orrery Institute, Northmere"] }];
  expect(
    findSelfNaming(
      contentSchema.parse({ authors, body: "A long study at the orrery institute.", references: "A. MUNOZ. Ferries." }),
    ),
  ).toEqual(["Muñoz", "Orrery Institute"]);
});
