import { notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { leaveDraft } from "@/lib/features/conferences/commands/settings";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { type Tx, transact } from "@/lib/platform/db/client";
import { deleteFiles } from "@/lib/platform/files/store";
import { cancelTask, deleteTasks, startTask, taskKind } from "@/lib/platform/jobs/tasks";
import { mayChangeBook } from "../policy";
import { readSourceHashes } from "../queries/outdated";

export const bookTask = taskKind("buildBook");

const KEPT_PROOFS = 5;

/** With `publish`, the edition is public as soon as it is built. */
export async function queueEdition(tx: Tx, conferenceId: string, { publish = false } = {}): Promise<void> {
  const taskId = await startTask(tx, conferenceId, bookTask);
  await tx.bookEdition.create({ data: { conferenceId, taskId, publishedAt: publish ? new Date() : null } });
}

export async function requestEdition(scope: Scope): Promise<void> {
  assertAllowed(mayChangeBook(scope));
  await transact(async (tx) => {
    await queueEdition(tx, scope.conference.id);
    await logChange(tx, scope, "proceedings.audit.built");
  });
}

export async function cancelEdition(scope: Scope, taskId: string): Promise<void> {
  assertAllowed(mayChangeBook(scope));
  const conferenceId = scope.conference.id;
  await transact(async (tx) => {
    orNotFound(await tx.bookEdition.findFirst({ where: { taskId, conferenceId }, select: { id: true } }));
    if (!(await cancelTask(tx, conferenceId, taskId))) throw notPossible("proceedings.tooLateToCancel");
    await tx.bookEdition.update({ where: { taskId }, data: { publishedAt: null }, select: { id: true } });
    await logChange(tx, scope, "proceedings.audit.cancelled");
  });
}

export async function publishEdition(scope: Scope, id: string): Promise<void> {
  assertAllowed(mayChangeBook(scope));
  await transact(async (tx) => {
    orNotFound(
      await tx.bookEdition.findFirst({ where: { id, conferenceId: scope.conference.id, fileId: { not: null } } }),
    );
    await tx.bookEdition.update({ where: { id }, data: { publishedAt: new Date() } });
    await leaveDraft(tx, scope);
    await logChange(tx, scope, "proceedings.audit.published");
  });
}

/** Takes the book off the site, with every edition published before it. */
export async function withdrawBook(scope: Scope): Promise<void> {
  assertAllowed(mayChangeBook(scope));
  await transact(async (tx) => {
    await tx.bookEdition.updateMany({ where: { conferenceId: scope.conference.id }, data: { publishedAt: null } });
    await logChange(tx, scope, "proceedings.audit.withdrawn");
  });
}

/** For editions that came in a bundle: each part that was up to date there is so here. */
export async function adoptEditions(scope: Scope): Promise<void> {
  const hashes = await readSourceHashes(scope);
  await transact(
    (
      tx,
    ) => tx.$executeRaw`UPDATE "BookEdition" SET "sourceHashes" = ${JSON.stringify(hashes)}::text::jsonb || "sourceHashes"
      WHERE "conferenceId" = ${scope.conference.id} AND "fileId" IS NOT NULL`,
  );
}

/** Proofs are large, so only the latest few are kept. Published editions stay. */
export async function dropOldProofs(tx: Tx, conferenceId: string): Promise<void> {
  const old = await tx.bookEdition.findMany({
    where: { conferenceId, publishedAt: null, task: { finishedAt: { not: null } } },
    select: { taskId: true, fileId: true, sourceId: true },
    orderBy: { createdAt: "desc" },
    skip: KEPT_PROOFS,
  });
  await deleteTasks(
    tx,
    old.map(({ taskId }) => taskId),
  );
  await deleteFiles(
    tx,
    old.flatMap(({ fileId, sourceId }) => [fileId, sourceId]),
  );
}
