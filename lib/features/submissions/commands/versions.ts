import type { Scope } from "@/lib/platform/access/scope";
import type { Person, Prisma, Submission, Tx, VersionStage } from "@/lib/platform/db/client";
import { announce } from "@/lib/platform/events/events";
import { keepVersion } from "../internal/keep-version";
import type { SavedContent } from "../schema/input";
import { writeAuthors } from "./byline";
import { logBylineChange, mailBylineChange } from "./byline-notices";

/** What reaching a stage changes besides the text. An invited talk needs no review. */
async function standingAt(tx: Tx, stage: VersionStage, kindId: string): Promise<Prisma.SubmissionUncheckedUpdateInput> {
  if (stage === "final" || stage === "revised") return { finalAt: new Date() };
  if (stage !== "submitted") return {};
  const isInvited = await tx.contributionKind.count({ where: { id: kindId, format: "invited" } });
  return {
    state: "submitted",
    submittedAt: new Date(),
    ...(isInvited && { decision: "accepted", releasedDecision: "accepted" }),
  };
}

async function writeParts(
  tx: Tx,
  { id: submissionId, conferenceId }: Submission,
  content: SavedContent,
  isSentIn: boolean,
): Promise<void> {
  const topics = await tx.topic.findMany({ where: { conferenceId, id: { in: content.topicIds } } });
  await tx.submissionTopic.deleteMany({ where: { submissionId } });
  await tx.submissionTopic.createMany({ data: topics.map(({ id }) => ({ submissionId, topicId: id })) });
  await tx.submissionFile.updateMany({ where: { submissionId, isCurrent: true }, data: { isCurrent: false } });
  await tx.submissionFile.updateMany({
    where: { submissionId, fileId: { in: content.files.map(({ id }) => id) } },
    data: { isCurrent: true, wasSentIn: isSentIn || undefined },
  });
}

type Saving = { stage: VersionStage; savedBy: string; isSilent?: boolean };

/** Makes checked content the submission's next version. `newcomers` are the authors who have not heard of it yet. */
export async function writeVersion(
  tx: Tx,
  scope: Scope,
  before: Submission,
  content: SavedContent,
  { stage, savedBy, isSilent }: Saving,
): Promise<{ after: Submission; newcomers: Person[] }> {
  const { id } = before;
  // An imported submission has no stored version until it is first edited.
  await keepVersion(tx, id, { number: before.version, stage: "submitted", savedBy: "", savedAt: before.updatedAt });
  const { title, body, references, acknowledgement, keywords, kindId, trackId, answers } = content;
  const fields = {
    title,
    body,
    references,
    acknowledgement: acknowledgement || null,
    keywords,
    kindId,
    trackId,
    answers,
  };
  const after = await tx.submission.update({
    where: { id },
    data: { ...fields, ...(await standingAt(tx, stage, kindId)), version: { increment: 1 }, updatedAt: new Date() },
  });
  const byline = await writeAuthors(tx, scope, after, content.authors);
  const { newcomers } = byline;
  if (before.state !== "draft") await logBylineChange(tx, scope, before, byline);
  if (!isSilent) await mailBylineChange(tx, scope, before, byline, savedBy);
  await writeParts(tx, after, content, stage !== "draft");
  await keepVersion(tx, id, { number: after.version, stage, savedBy });
  if (stage === "submitted" || (stage !== "draft" && newcomers.length > 0))
    await announce(tx, "authorsAdded", { scope, submissionId: id });
  if (stage !== "draft")
    await announce(tx, "submissionSaved", { scope, submissionId: id, isNew: stage === "submitted" });
  return { after, newcomers };
}
