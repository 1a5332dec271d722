import { expect, test } from "vitest";
import { translator } from "@/lib/core/i18n/translate";
import { changeSubmissions } from "@/lib/features/submissions/commands/bulk";
import { updateCall } from "@/lib/features/submissions/commands/call";
import { approveEdit, dropEdit } from "@/lib/features/submissions/commands/pending-edits";
import { getCall } from "@/lib/features/submissions/queries/call";
import { openEditor } from "@/lib/features/submissions/queries/editor";
import { getPendingEdit } from "@/lib/features/submissions/queries/versions";
import { db } from "@/lib/platform/db/client";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { withPaper } from "./support";

withFreshDatabase();

const t = translator("en");

async function withApproval() {
  const world = await withPaper();
  await updateCall(world.organizer, { ...(await getCall(world.conference.id)), approvesEdits: true });
  await world.release("accepted");
  return {
    ...world,
    stored: () => db().submission.findUnique({ where: { id: world.paper.id }, include: { authors: true } }),
  };
}

test("an edit after acceptance changes nothing until it is approved, and is shown as a difference", async () => {
  const { conference, organizer, edit, stored, sent, attention } = await withApproval();
  const cleo = { givenName: "Cleo", familyName: "Cruz", email: "cleo@example.org" };
  await edit(({ authors }) => ({ title: "On bridges", authors: [...authors, cleo], submit: true }));
  expect(await stored()).toMatchObject({ title: "On ferries", finalAt: null, authors: { length: 2 } });
  expect([await sent(), await db().person.count({ where: { email: cleo.email } })]).toEqual([[], 0]);
  expect(await attention()).toContain("for your approval");
  const { changes, savedAt } = await getPendingEdit(organizer, 1, t);
  expect(changes.map(({ field }) => field)).toEqual(["title", "authors"]);
  expect(changes[0].difference).toContainEqual({ text: "bridges", change: "added" });

  await changeSubmissions(organizer, {}, { numbers: [1], action: "kind", kindId: conference.kinds[1].id });
  await approveEdit(organizer, 1, { sentAt: savedAt.toISOString() });
  expect(await stored()).toMatchObject({
    title: "On bridges",
    kindId: conference.kinds[1].id,
    finalAt: expect.any(Date),
    authors: { length: 3 },
  });
  expect(await sent("editApproved")).toHaveLength(3);
});

test("a co-author builds on the waiting edit, and nothing is approved unseen or edited past", async () => {
  const { organizer, ana, ben, edit } = await withApproval();
  await edit(() => ({ title: "On bridges" }));
  const { savedAt } = await getPendingEdit(organizer, 1, t);
  await edit(() => ({ body: "More." }), ben.scope);
  expect((await getPendingEdit(organizer, 1, t)).changes).toHaveLength(2);
  await expectRefusal("conflict", () => approveEdit(organizer, 1, { sentAt: savedAt.toISOString() }));
  await expectRefusal("conflict", () => edit(() => ({ body: "Ours." }), organizer));
  await expectRefusal("forbidden", () => approveEdit(ana.scope, 1));
});

test("a declined edit is explained and kept, and a mistake in an edit is refused at once", async () => {
  const { organizer, ana, olga, edit, stored, sent } = await withApproval();
  await expectRefusal("invalid", () =>
    edit(({ authors }) => ({ authors: [...authors, { familyName: "Else", email: olga.email }] })),
  );
  await edit(() => ({ title: "On bridges" }));
  await dropEdit(organizer, 1, { reason: "That is another talk." });
  expect((await sent("editDeclined"))[0].body).toContain("That is another talk.");
  expect((await stored()).title).toBe("On ferries");
  expect(await openEditor(ana.scope, "1")).toMatchObject({
    content: { title: "On ferries" },
    spares: [{ content: { title: "On bridges" } }],
  });
});
