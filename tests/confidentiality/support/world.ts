// A double-blind conference whose people are invented. Two of them are built alike, in two databases.

import { Refusal } from "@/lib/core/errors/refusal";
import { createToken } from "@/lib/features/accounts/commands/tokens";
import { AREAS } from "@/lib/features/accounts/queries/tokens";
import { assignReviewer } from "@/lib/features/reviews/commands/assignments";
import { applyProposal } from "@/lib/features/reviews/commands/proposal-applying";
import { requestProposal } from "@/lib/features/reviews/commands/proposals";
import { submitReview } from "@/lib/features/reviews/commands/reviewing";
import { saveSubmission } from "@/lib/features/submissions/commands/saving";
import { openEditor } from "@/lib/features/submissions/queries/editor";
import { db } from "@/lib/platform/db/client";
import { runJobs } from "../../support/database";
import { makeConference, makeUser } from "../../support/factories";

const ACCESS = Object.fromEntries(AREAS.map((area) => [area, "read"]));

/** `cast` gives each family name its roles. Someone who is named with null has an account and no record. */
export async function buildWorld(slug: string, cast: Record<string, string[] | null>) {
  const reviewDeadline = new Date("2099-03-01");
  const { conference, enter, person } = await makeConference({ slug, reviewMode: "doubleBlind", reviewDeadline });
  const { id: trackId } = await db().track.create({
    data: { conferenceId: conference.id, name: "Theory", position: 0 },
  });
  const people = {};
  for (const [familyName, roles] of Object.entries(cast)) {
    const details = { givenName: "Sam", familyName, email: `${slug}@${familyName.toLowerCase()}.example` };
    const actor = await makeUser(details);
    const grants = roles?.map((role) => ({ role, trackId: role === "trackChair" ? trackId : null }));
    const row = grants && (await person({ ...details, ref: familyName.toLowerCase(), roles: { create: grants } }));
    people[familyName] = {
      ...details,
      actor,
      id: row?.id,
      token: await createToken(actor, { name: "Script", access: ACCESS }),
    };
  }
  const as = (who: string) => enter(people[who].actor);
  const answers = [];

  /** Does something that may be refused, and keeps the answer for the comparison. */
  const attempt = async (what: string, command) => {
    const answer = await command().catch((error) => {
      if (!(error instanceof Refusal)) throw error;
      return { refused: error.kind, reason: error.reason, fields: error.fields };
    });
    answers.push(`${what}: ${JSON.stringify(answer)}`);
  };
  const submit = async (title: string, names: string[]) => {
    const authors = names.map((name, at) => ({
      ...people[name],
      actor: undefined,
      isPresenter: at === 0,
      isContact: true,
    }));
    const content = { title, body: "Text.", kindId: conference.kinds[0].id, trackId, authors, submit: true };
    const saved = await saveSubmission(await as(names[0]), null, content);
    await db().submission.updateMany({
      where: { conferenceId: conference.id, title },
      data: { ref: title.replaceAll(" ", "-") },
    });
    return saved;
  };
  const edit = async (who: string, number: number, change) => {
    const scope = await as(who);
    const { content, revision } = await openEditor(scope, String(number));
    return saveSubmission(scope, number, { ...content, revision, ...change(content) });
  };
  const review = async (who: string, number: number, overall: number, forAuthors = "Sound.", forCommittee = "") =>
    submitReview(await as(who), number, { version: 1, ratings: { overall }, confidence: 2, forAuthors, forCommittee });
  const assign = async (chair: string, number: number, who: string) =>
    assignReviewer(await as(chair), number, { reviewerId: people[who].id });
  const assignAll = async (chair: string, reviewsPerSubmission: number) => {
    const id = await requestProposal(await as(chair), { reviewsPerSubmission });
    await runJobs();
    await applyProposal(await as(chair), id);
  };
  return { conference, people, answers, as, attempt, submit, edit, review, assign, assignAll };
}
