import { setTimeout as sleep } from "node:timers/promises";
import type { FileContent } from "@/lib/core/bytes/file-content";
import { found } from "@/lib/core/errors/refusal";
import { leaveDraft } from "@/lib/features/conferences/commands";
import type { Scope } from "@/lib/platform/access/scope";
import { demand } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { db, type Prisma, type Tx, transact } from "@/lib/platform/db/client";
import { fileContent } from "@/lib/platform/files/store";
import { cancelTask, startTask, type TaskView, taskKind, taskView } from "@/lib/platform/jobs/tasks";
import type { BookWarning } from "./book/proof";
import { mayChangeBook, mayEditBook } from "./policy";

export const bookTask = taskKind("buildBook");

export type EditionView = {
  id: string;
  createdAt: Date;
  pages: number | null;
  isCurrent: boolean;
  task: TaskView;
};

const PATIENCE_MS = 30_000;
const KEPT_PROOFS = 5;

export function published(conferenceId: string): Prisma.BookEditionWhereInput {
  return { conferenceId, publishedAt: { not: null }, task: { status: { in: ["queued", "running", "done"] } } };
}

/** With `publish`, the edition is public as soon as it is built. */
export async function queueEdition(tx: Tx, conferenceId: string, { publish = false } = {}): Promise<void> {
  const taskId = await startTask(tx, conferenceId, bookTask);
  await tx.bookEdition.create({ data: { conferenceId, taskId, publishedAt: publish ? new Date() : null } });
}

export async function requestEdition(scope: Scope): Promise<void> {
  demand(mayChangeBook(scope));
  await transact(async (tx) => {
    await queueEdition(tx, scope.conference.id);
    await record(tx, scope, "proceedings.audit.built");
  });
}

export async function cancelEdition(scope: Scope, taskId: string): Promise<void> {
  demand(mayChangeBook(scope));
  await cancelTask(db(), scope.conference.id, taskId);
}

export async function publishEdition(scope: Scope, id: string): Promise<void> {
  demand(mayChangeBook(scope));
  await transact(async (tx) => {
    found(await tx.bookEdition.findFirst({ where: { id, conferenceId: scope.conference.id, fileId: { not: null } } }));
    await tx.bookEdition.update({ where: { id }, data: { publishedAt: new Date() } });
    await leaveDraft(tx, scope);
    await record(tx, scope, "proceedings.audit.published");
  });
}

/** Takes the book off the site, with every edition published before it. */
export async function withdrawBook(scope: Scope): Promise<void> {
  demand(mayChangeBook(scope));
  await transact(async (tx) => {
    await tx.bookEdition.updateMany({ where: { conferenceId: scope.conference.id }, data: { publishedAt: null } });
    await record(tx, scope, "proceedings.audit.withdrawn");
  });
}

/** Proofs are large, so only the latest few are kept. Published editions stay. */
export async function dropOldProofs(tx: Tx, conferenceId: string): Promise<void> {
  const old = await tx.bookEdition.findMany({
    where: { conferenceId, publishedAt: null, task: { finishedAt: { not: null } } },
    select: { taskId: true, fileId: true, sourceId: true },
    orderBy: { createdAt: "desc" },
    skip: KEPT_PROOFS,
  });
  await tx.task.deleteMany({ where: { id: { in: old.map(({ taskId }) => taskId) } } });
  await tx.storedFile.deleteMany({
    where: { id: { in: old.flatMap(({ fileId, sourceId }) => [fileId ?? "", sourceId ?? ""]) } },
  });
}

/** The latest first. */
export async function listEditions(scope: Scope): Promise<EditionView[]> {
  demand(mayEditBook(scope));
  const conferenceId = scope.conference.id;
  const select = { id: true, createdAt: true, pages: true, task: { select: taskView } } as const;
  const [current, editions] = await Promise.all([
    db().bookEdition.findFirst({ where: published(conferenceId), select, orderBy: { publishedAt: "desc" } }),
    db().bookEdition.findMany({ where: { conferenceId }, select, orderBy: { createdAt: "desc" } }),
  ]);
  return editions.map((edition) => ({ ...edition, isCurrent: edition.id === current?.id }));
}

export async function getProofReport(scope: Scope, id: string): Promise<BookWarning[]> {
  demand(mayEditBook(scope));
  const where = { id, conferenceId: scope.conference.id };
  return found(await db().bookEdition.findFirst({ where, select: { warnings: true } })).warnings as BookWarning[];
}

export async function getEditionFile(
  scope: Scope,
  id: string,
  which: "file" | "source" = "file",
): Promise<FileContent> {
  demand(mayEditBook(scope));
  const holder = { [which === "file" ? "bookEditions" : "bookSources"]: { some: { id } } };
  return found(
    await db().storedFile.findFirst({ where: { conferenceId: scope.conference.id, ...holder }, select: fileContent }),
  );
}

/** Waits for an edition that is published but still being set; null if that takes too long. */
export async function getPublishedBook(scope: Scope): Promise<FileContent | null> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(200)) {
    const { file } = found(
      await db().bookEdition.findFirst({
        where: published(scope.conference.id),
        select: { file: { select: fileContent } },
        orderBy: { publishedAt: "desc" },
      }),
    );
    if (file) return file;
  }
  return null;
}
