import { saveSubmission } from "@/lib/features/submissions/commands/saving";
import { openEditor } from "@/lib/features/submissions/queries/editor";
import { db } from "@/lib/platform/db/client";
import { makeConference } from "../../support/factories";

/** A conference with an organizer and an author, and the author's ways of working. */
export async function withAuthor(details = {}, rules = {}) {
  const world = await makeConference(details);
  await db().callSettings.create({ data: { conferenceId: world.conference.id, ...rules } });
  const organizer = await world.member(["organizer"]);
  const author = await world.member([], { givenName: "Wen", familyName: "Zhu" });
  const self = { givenName: "Wen", familyName: "Zhu", email: author.actor.email, isPresenter: true, isContact: true };
  const content = (changes = {}) => ({
    title: "On ferries",
    body: "They float.",
    kindId: world.conference.kinds[0].id,
    authors: [self],
    ...changes,
  });
  const submit = async (changes = {}) =>
    saveSubmission(await world.enter(author.actor), null, content({ submit: true, ...changes }));
  const edit = async (number, changes = {}, who = author) => {
    const scope = await world.enter(who.actor);
    const opened = await openEditor(scope, String(number));
    return saveSubmission(scope, number, {
      ...opened.content,
      revision: opened.revision,
      ...(typeof changes === "function" ? changes(opened.content) : changes),
    });
  };
  const configure = (data) => db().conference.update({ where: { id: world.conference.id }, data });
  const mails = (template) =>
    db().mail.findMany({ where: { conferenceId: world.conference.id, template: `submissions.mails.${template}` } });
  const question = (data) =>
    db().question.create({ data: { conferenceId: world.conference.id, position: 0, label: "Question", ...data } });
  const rowOf = (number) => db().submission.findFirstOrThrow({ where: { conferenceId: world.conference.id, number } });
  return { ...world, organizer, author, self, content, submit, edit, configure, mails, question, rowOf };
}
