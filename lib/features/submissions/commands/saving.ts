import { parseInput } from "@/lib/core/errors/parse";
import { invalidFields, notPossible } from "@/lib/core/errors/refusal";
import { assertAllowed, isSignedIn } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { type Prisma, type Submission, type Tx, transact, type VersionStage } from "@/lib/platform/db/client";
import { checkContent, tidyAnswers } from "../internal/checks";
import { editorName } from "../internal/editor-name";
import { keepVersion } from "../internal/keep-version";
import { notifyAuthors } from "../internal/notices";
import { mayEdit, mayManageSubmissions, wantsFinalVersion } from "../policy/submissions";
import { getCall } from "../queries/call";
import { type SavedContent, savedContent, saveOptions } from "../schema/input";
import { lockSubmission, startDraft } from "./drafts";
import { writeAuthors } from "./refusals";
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
  assertAllowed(isSignedIn(scope.actor));
  const options = parseInput(saveOptions, input);
  return transact(async (tx) => {
    const call = await getCall(scope.conference.id, tx);
    const before =
      number === null ? await startDraft(tx, scope, call, options) : await lockSubmission(tx, scope, number);
    const { id } = before;
    assertAllowed(mayEdit(scope, before, call));
    if (isStale(await tx.workingCopy.findUnique({ where: { submissionId: id } }), options))
      throw notPossible("submissions.editedMeanwhile");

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
        await notifyAuthors(tx, scope, "submissions.mails.coAuthor", after, others);
      else
        await notifyAuthors(
          tx,
          scope,
          stage === "submitted" ? "submissions.mails.receipt" : "submissions.mails.finalReceipt",
          after,
        );
    }
    if (stage !== "draft")
      await logChange(tx, scope, stage === "submitted" ? "submissions.audit.submitted" : "submissions.audit.saved", {
        subject: `#${after.number}`,
      });
    return after.number;
  });
}
