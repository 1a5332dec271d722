import { parseInput } from "@/lib/core/errors/parse";
import { conflict, invalidFields } from "@/lib/core/errors/refusal";
import { leaveDraft } from "@/lib/features/conferences/commands";
import type { Scope } from "@/lib/platform/access/scope";
import { demand, isKnown, mayOrganize } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { type Prisma, type Submission, type Tx, transact, type VersionStage } from "@/lib/platform/db/client";
import { writeAuthors } from "./authors";
import { getCall } from "./call";
import { checkContent, tidyAnswers } from "./checks";
import { editorName, holdSubmission, startDraft } from "./drafts";
import { tellAuthors } from "./notices";
import { mayEdit, mayManageSubmissions, wantsFinalVersion } from "./policy";
import { type SavedContent, savedContent, saveOptions } from "./schema";
import { loadContent } from "./stored-content";
import { isStale, writeWorkingCopy } from "./working-copy";

function stageOf(submission: Submission, submit: boolean): VersionStage {
  if (submission.state === "draft") return submit ? "submitted" : "draft";
  if (!submit || !wantsFinalVersion(submission)) return "edited";
  return submission.releasedDecision === "revision" ? "revised" : "final";
}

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

/** Stores the submission as it now stands as version `number`, unless that is there already. */
export async function keepVersion(
  tx: Tx,
  submissionId: string,
  version: { number: number; stage: VersionStage; savedBy: string; savedAt?: Date },
): Promise<void> {
  if (version.number === 0 || (await tx.submissionVersion.count({ where: { submissionId, number: version.number } })))
    return;
  await tx.submissionVersion.create({
    data: { submissionId, ...version, content: await loadContent(tx, submissionId) },
  });
}

/** Only a file that was uploaded to this submission for that purpose counts, whatever the form says. */
async function ownFiles(tx: Tx, submissionId: string, claimed: SavedContent["files"]): Promise<SavedContent["files"]> {
  const rows = await tx.submissionFile.findMany({
    where: { submissionId, fileId: { in: claimed.map(({ id }) => id) } },
  });
  return rows.map(({ fileId, name, purpose, questionId }) => ({
    id: fileId,
    name,
    purpose,
    questionId: questionId ?? "",
  }));
}

/**
 * Saves a version, of a new submission when `number` is null, and returns the submission's number. The input is the
 * content, with `submit` to send it in (or to send its final version) and the editor's `revision` to refuse a stale save.
 */
export async function saveSubmission(scope: Scope, number: number | null, input: unknown): Promise<number> {
  demand(isKnown(scope.actor));
  const options = parseInput(saveOptions, input);
  return transact(async (tx) => {
    const call = await getCall(scope.conference.id, tx);
    const before =
      number === null ? await startDraft(tx, scope, call, options) : await holdSubmission(tx, scope, number);
    const { id } = before;
    demand(mayEdit(scope, before, call));
    if (isStale(await tx.workingCopy.findUnique({ where: { submissionId: id } }), options))
      throw conflict("submissions.editedMeanwhile");

    const given = parseInput(savedContent, input);
    const content = {
      ...given,
      answers: tidyAnswers(given.answers, call.questions),
      files: await ownFiles(tx, id, given.files),
    };
    const stage = stageOf(before, options.submit);
    const problems = await checkContent(tx, scope, before, content, call, stage !== "draft");
    if (Object.keys(problems).length > 0) throw invalidFields(problems);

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
    const newcomers = await writeAuthors(tx, after, content.authors);
    await writeParts(tx, after, content, stage !== "draft");
    await keepVersion(tx, id, { number: after.version, stage, savedBy: editorName(scope) });
    await writeWorkingCopy(tx, scope, id, null, options.writer);

    if (!(options.silent && mayManageSubmissions(scope).ok)) {
      const others = newcomers.filter(
        ({ email }) => scope.actor.kind !== "user" || !scope.actor.emails.includes(email ?? ""),
      );
      if (stage === "draft" || stage === "edited")
        await tellAuthors(tx, scope, "submissions.mails.coAuthor", after, others);
      else
        await tellAuthors(
          tx,
          scope,
          stage === "submitted" ? "submissions.mails.receipt" : "submissions.mails.finalReceipt",
          after,
        );
    }
    if (stage !== "draft")
      await record(tx, scope, stage === "submitted" ? "submissions.audit.submitted" : "submissions.audit.saved", {
        subject: `#${after.number}`,
      });
    return after.number;
  });
}

export async function setCallOpen(scope: Scope, callOpen: boolean): Promise<void> {
  demand(mayOrganize(scope));
  await transact(async (tx) => {
    await tx.conference.update({ where: { id: scope.conference.id }, data: { callOpen } });
    if (callOpen) await leaveDraft(tx, scope);
    await record(tx, scope, callOpen ? "submissions.audit.callOpened" : "submissions.audit.callClosed");
  });
}
