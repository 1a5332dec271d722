import { parseInput } from "@/lib/core/errors/parse";
import { notPossible } from "@/lib/core/errors/refusal";
import { assertAllowed, isNotArchived } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { PendingEdit, Submission, Tx } from "@/lib/platform/db/client";
import { transact } from "@/lib/platform/db/client";
import { editorName } from "../internal/editor-name";
import { loadContent } from "../internal/load-content";
import { notifyAuthors } from "../internal/notices";
import { keepSpare } from "../internal/spare-copies";
import { mayManageSubmissions } from "../policy/submissions";
import { contentSchema, isSame } from "../schema/content";
import type { SavedContent } from "../schema/input";
import { editAnswerInput, savedContent } from "../schema/input";
import { lockSubmission } from "./drafts";
import { outdateWorkingCopies } from "./outside-changes";
import { writeVersion } from "./versions";

// Authors' edits after acceptance, where the conference has chosen to approve them.

/** Tries the save and takes it back, so that the authors hear of any problem now and the team sees the real result. */
export async function proposeEdit(
  tx: Tx,
  scope: Scope,
  before: Submission,
  given: SavedContent,
  isFinal: boolean,
): Promise<void> {
  const submissionId = before.id;
  const savedBy = editorName(scope);
  await tx.$executeRaw`SAVEPOINT trying`;
  await writeVersion(tx, scope, before, given, { stage: "edited", savedBy });
  const content = await loadContent(tx, submissionId);
  await tx.$executeRaw`ROLLBACK TO SAVEPOINT trying`;

  if (!isFinal && isSame(content, await loadContent(tx, submissionId))) {
    await tx.pendingEdit.deleteMany({ where: { submissionId } });
    return;
  }
  const data = { content, isFinal, savedBy, savedAt: new Date() };
  await tx.pendingEdit.upsert({ where: { submissionId }, create: { submissionId, ...data }, update: data });
  const fileId = { in: content.files.map(({ id }) => id) };
  await tx.submissionFile.updateMany({ where: { submissionId, fileId }, data: { wasSentIn: true } });
  await logChange(tx, scope, "submissions.audit.editProposed", { subject: `#${before.number}` });
}

/** Removes the edit. `seen` is when the one that the actor saw was sent, so that nothing is answered unseen. */
async function takeEdit(tx: Tx, scope: Scope, number: number, seen: string | null): Promise<[Submission, PendingEdit]> {
  assertAllowed(isNotArchived(scope));
  const submission = await lockSubmission(tx, scope, number);
  const edit = await tx.pendingEdit.findUnique({ where: { submissionId: submission.id } });
  if (!edit) throw notPossible("submissions.pending.gone");
  if (seen && new Date(seen).getTime() !== edit.savedAt.getTime())
    throw notPossible("submissions.pending.changedAgain");
  await tx.pendingEdit.delete({ where: { submissionId: submission.id } });
  await outdateWorkingCopies(tx, [submission.id]);
  return [submission, edit];
}

export async function approveEdit(scope: Scope, number: number, input: unknown = {}): Promise<void> {
  assertAllowed(mayManageSubmissions(scope));
  const { sentAt } = parseInput(editAnswerInput, input);
  await transact(async (tx) => {
    const [before, { content, isFinal, savedBy }] = await takeEdit(tx, scope, number, sentAt);
    if (before.state !== "submitted") throw notPossible("submissions.isWithdrawn");
    const given = parseInput(savedContent, content);
    // A track may have been removed since.
    const trackId = given.trackId && (await tx.track.count({ where: { id: given.trackId } })) ? given.trackId : null;
    const saving = { stage: isFinal ? "final" : "edited", savedBy } as const;
    // The authors wrote it, so it gains none of the team's powers over people's records.
    const { after } = await writeVersion(tx, { ...scope, roles: [] }, before, { ...given, trackId }, saving);
    await notifyAuthors(tx, scope, "submissions.mails.editApproved", after);
    await logChange(tx, scope, "submissions.audit.editApproved", { subject: `#${number}` });
  });
}

/** The team declines it, or its authors take it back. Its text stays among the spare copies. */
export async function dropEdit(scope: Scope, number: number, input: unknown = {}): Promise<void> {
  const { sentAt, reason } = parseInput(editAnswerInput, input);
  await transact(async (tx) => {
    const [submission, { content, savedBy }] = await takeEdit(tx, scope, number, sentAt);
    await keepSpare(tx, submission.id, contentSchema.parse(content), savedBy);
    const isDeclined = mayManageSubmissions(scope).ok;
    if (isDeclined) await notifyAuthors(tx, scope, "submissions.mails.editDeclined", submission, undefined, { reason });
    await logChange(tx, scope, `submissions.audit.${isDeclined ? "editDeclined" : "editTakenBack"}`, {
      subject: `#${number}`,
    });
  });
}
