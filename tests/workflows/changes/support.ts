import { randomUUID } from "node:crypto";
import { say } from "@/lib/core/i18n/translate";
import { changeDraft } from "@/lib/features/programme/commands/draft";
import { releaseProgramme } from "@/lib/features/programme/commands/releases";
import { decide } from "@/lib/features/reviews/commands/decisions";
import { releaseDecisions } from "@/lib/features/reviews/commands/release";
import { saveSubmission } from "@/lib/features/submissions/commands/saving";
import { openEditor } from "@/lib/features/submissions/queries/editor";
import { db } from "@/lib/platform/db/client";
import { teamOverview } from "@/lib/workflows/dashboard/overview";
import { committee } from "../../features/reviews/support";
import { runJobs } from "../../support/database";
/** A conference with an organizer, a chair, two reviewers, and one reviewed paper by Ana and Ben. */
export async function withPaper(details = {}) {
  const world = await committee(2, details);
  const { scope: organizer, person: olga } = await world.member(["organizer"]);
  const ana = await world.member([], { givenName: "Ana", familyName: "Alba" });
  const ben = await world.member([], { givenName: "Ben", familyName: "Berg" });
  const paper = await world.submission({ title: "On ferries", authors: [ana.person, ben.person] });
  await db().authorship.updateMany({ where: { submissionId: paper.id }, data: { isContact: true } });
  await world.review(paper, world.reviewers[0]);
  const chair = world.chair.scope;
  const where = { conferenceId: world.conference.id };
  const seen = new Set();
  /** What has left since the last call, as the worker would send it. */
  const sent = async (template = "") => {
    await runJobs();
    const mails = await db().mail.findMany({
      where: { ...where, status: "kept", template: { contains: template } },
      orderBy: { id: "asc" },
    });
    return mails.filter(({ id }) => !seen.has(id) && seen.add(id));
  };
  const release = async (decision) => {
    await decide(chair, paper.number, { decision });
    await releaseDecisions(chair, paper.number);
  };
  const edit = async (change, scope = ana.scope) => {
    const { content, revision } = await openEditor(scope, String(paper.number));
    return saveSubmission(scope, paper.number, { ...content, revision, ...change(content) });
  };
  const schedule = async () => {
    const fields = { kind: "session", title: "Boats", date: "2099-04-14", start: "10:00", end: "11:00" };
    await changeDraft(organizer, [{ before: null, after: { ...fields, id: randomUUID(), talks: [{ id: paper.id }] } }]);
    await releaseProgramme(organizer, {});
  };
  const attention = async (scope = organizer) =>
    (await teamOverview(await world.enter(scope.actor))).attention.map(({ label }) => say("en", label)).join("\n");
  await sent();
  return { ...world, chair, organizer, olga, ana, ben, paper, sent, release, edit, schedule, attention };
}
