import { parseInput } from "@/lib/core/errors/parse";
import { invalidFields, notPossible } from "@/lib/core/errors/refusal";
import { ownedBy } from "@/lib/platform/access/involvement";
import { assertAllowed, isSignedIn } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { type Submission, type Tx, transact, type VersionStage } from "@/lib/platform/db/client";
import { checkContent, tidyAnswers } from "../internal/checks";
import { editorName } from "../internal/editor-name";
import { notifyAuthors } from "../internal/notices";
import { mayEdit, mayManageSubmissions, needsApproval, wantsFinalVersion } from "../policy/submissions";
import { getCall } from "../queries/call";
import { type SavedContent, savedContent, saveOptions } from "../schema/input";
import { lockSubmission, startDraft } from "./drafts";
import { proposeEdit } from "./pending-edits";
import { writeVersion } from "./versions";
import { isStale, writeWorkingCopy } from "./working-copy";

function stageOf(submission: Submission, submit: boolean): VersionStage {
  if (submission.state === "draft") return submit ? "submitted" : "draft";
  if (!submit || !wantsFinalVersion(submission)) return "edited";
  return submission.releasedDecision === "revision" ? "revised" : "final";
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
    const pending = await tx.pendingEdit.findUnique({ where: { submissionId: id }, select: { isFinal: true } });
    if (pending && mayManageSubmissions(scope).ok) throw notPossible("submissions.pending.answerFirst");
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

    await writeWorkingCopy(tx, scope, id, null, options.writer);
    if (needsApproval(scope, before, call)) {
      await proposeEdit(tx, scope, before, content, stage === "final" || pending?.isFinal === true);
      return before.number;
    }
    if (pending) await tx.pendingEdit.delete({ where: { submissionId: id } });
    // Nobody changes their own submission in silence.
    const isOwn =
      options.silent &&
      (await tx.submission.count({ where: { id, ...ownedBy(scope.personIds) } })) > 0 &&
      before.version > 0;
    const isSilent = options.silent && mayManageSubmissions(scope).ok && !isOwn;
    const { after, newcomers } = await writeVersion(tx, scope, before, content, {
      stage,
      savedBy: editorName(scope),
      isSilent,
    });

    if (!isSilent) {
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
