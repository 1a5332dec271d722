import { orNotFound } from "@/lib/core/errors/refusal";
import { deleteMail } from "@/lib/features/mail/commands/unsent";
import { findOrCreateOwnPerson } from "@/lib/features/people/commands/records";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { acquireLock, type Prisma, type Submission, type Tx } from "@/lib/platform/db/client";
import { deleteFiles } from "@/lib/platform/files/store";
import { mayManageSubmissions, maySubmit, visibleSubmission } from "../policy/submissions";
import type { Call } from "../schema/input";
import { submissionNumber } from "../schema/status";
import { deleteBylines } from "./byline";

/** A submission that the actor may see, which nobody else changes until the transaction ends. */
export async function lockSubmission(tx: Tx, scope: Scope, number: number): Promise<Submission> {
  const where = visibleSubmission(scope, number);
  await tx.$executeRaw`SELECT FROM "Submission"
    WHERE "conferenceId" = ${scope.conference.id} AND "number" = ${submissionNumber(number)} FOR NO KEY UPDATE`;
  return orNotFound(await tx.submission.findFirst({ where }));
}

/** An empty draft. The same editor window asking twice, because a reply was lost, gets the same one. */
export async function startDraft(
  tx: Tx,
  scope: Scope,
  call: Call,
  { writer, forOthers }: { writer: string; forOthers: boolean },
): Promise<Submission> {
  assertAllowed(maySubmit(scope, call));
  if (forOthers) assertAllowed(mayManageSubmissions(scope));
  const conferenceId = scope.conference.id;
  const owner = {
    submitterId: forOthers ? null : (await findOrCreateOwnPerson(tx, scope)).id,
    enteredByTeam: forOthers,
  };
  if (writer) {
    await acquireLock(tx, `editor window ${writer}`);
    const started = await tx.submission.findFirst({ where: { conferenceId, ...owner, workingCopy: { writer } } });
    if (started) return started;
  }
  const kind = orNotFound(
    await tx.contributionKind.findFirst({ where: { conferenceId }, orderBy: { position: "asc" } }),
  );
  const { lastNumber: number } = await tx.callSettings.upsert({
    where: { conferenceId },
    create: { conferenceId, lastNumber: 1 },
    update: { lastNumber: { increment: 1 } },
  });
  return tx.submission.create({
    data: { conferenceId, number, ...owner, kindId: kind.id, title: "", body: "", version: 0 },
  });
}

/** As `lockSubmission` does for one. In order, so that two callers cannot wait for each other. */
export async function lockSubmissions(tx: Tx, ids: string[]): Promise<void> {
  await tx.$executeRaw`SELECT FROM "Submission" WHERE "id" = ANY(${ids}::text[]) ORDER BY "id" FOR NO KEY UPDATE`;
}

/** With every file that was ever uploaded to them, the mail about them, and co-authors who were named nowhere else. */
export async function deleteDrafts(tx: Tx, among: Prisma.SubmissionWhereInput): Promise<void> {
  const where = { ...among, state: "draft" } as const;
  const files = await tx.submissionFile.findMany({ where: { submission: where }, select: { fileId: true } });
  await deleteFiles(
    tx,
    files.map(({ fileId }) => fileId),
  );
  const drafts = await tx.submission.findMany({ where, select: { id: true, conferenceId: true, number: true } });
  for (const { conferenceId, number } of drafts)
    await deleteMail(tx, {
      conferenceId,
      template: { startsWith: "submissions." },
      values: { path: ["number"], equals: String(number) },
    });
  const ids = drafts.map(({ id }) => id);
  await deleteBylines(tx, ids);
  await tx.submission.deleteMany({ where: { id: { in: ids } } });
}
