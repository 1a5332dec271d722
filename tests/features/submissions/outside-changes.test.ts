// An author's unsent text must not undo what others have changed since it was typed.

import { expect, test } from "vitest";
import { updatePerson } from "@/lib/features/people/commands/directory";
import { decide } from "@/lib/features/reviews/commands/decisions";
import { releaseDecisions } from "@/lib/features/reviews/commands/release";
import { changeSubmissions } from "@/lib/features/submissions/commands/bulk";
import { saveSubmission } from "@/lib/features/submissions/commands/saving";
import { autosave } from "@/lib/features/submissions/commands/working-copy";
import { openEditor } from "@/lib/features/submissions/queries/editor";
import { db } from "@/lib/platform/db/client";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { withAuthor } from "./support";

withFreshDatabase();

async function withOpenEditor({ isTyping = true } = {}) {
  const world = await withAuthor();
  const { scope } = world.author;
  const coauthor = { givenName: "Ana", familyName: "Ruis", email: "ana@example.org" };
  const number = await world.submit({ authors: [world.self, coauthor] });
  const opened = await openEditor(scope, String(number));
  const content = { ...opened.content, body: "They sink." };
  const { revision } = isTyping ? await autosave(scope, { ...opened, number, content, writer: "tab" }) : opened;
  const saveFromEditor = () => saveSubmission(scope, number, { ...content, revision, writer: "tab" });
  return { ...world, number, saveFromEditor, poster: world.conference.kinds.find(({ format }) => format === "poster") };
}

test.each([true, false])(
  "a change of track and kind in bulk outlasts the author's save (autosaved: %s)",
  async (isTyping) => {
    const { conference, organizer, number, poster, saveFromEditor, edit, rowOf } = await withOpenEditor({ isTyping });
    const track = await db().track.create({ data: { conferenceId: conference.id, name: "Theory", position: 0 } });
    await changeSubmissions(organizer.scope, {}, { numbers: [number], action: "track", trackId: track.id });
    await changeSubmissions(organizer.scope, {}, { numbers: [number], action: "kind", kindId: poster.id });
    await expectRefusal("conflict", saveFromEditor);
    await edit(number);
    const body = isTyping ? "They sink." : "They float.";
    expect(await rowOf(number)).toMatchObject({ trackId: track.id, kindId: poster.id, body });
  },
);

test("so does an acceptance as another kind", async () => {
  const { member, author, number, poster } = await withOpenEditor();
  const chair = await member(["chair"]);
  await decide(chair.scope, number, { decision: "accepted", kindId: poster.id });
  await releaseDecisions(chair.scope);
  const { content } = await openEditor(author.scope, String(number));
  expect(content).toMatchObject({ kindId: poster.id, body: "They sink." });
});

test("so does a correction to a co-author's name and address", async () => {
  const { conference, organizer, number, edit, rowOf } = await withOpenEditor();
  const ana = await db().person.findFirst({ where: { conferenceId: conference.id, familyName: "Ruis" } });
  const corrected = { givenName: "Ana", familyName: "Ruiz", email: "ruiz@example.org" };
  await updatePerson(organizer.scope, ana.id, { ...corrected, version: ana.version });
  await edit(number);
  const where = { submissionId: (await rowOf(number)).id, position: 1 };
  const { person } = await db().authorship.findFirst({ where, include: { person: true } });
  expect(person).toMatchObject({ id: ana.id, ...corrected });
});
