import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import type { Scope } from "@/lib/access/scope";
import { demand } from "@/lib/access/verdict";
import { record } from "@/lib/audit/record";
import { leaveDraft } from "@/lib/conferences/commands";
import { db, type Prisma, type Tx, transact } from "@/lib/db/client";
import { text, version } from "@/lib/errors/fields";
import { parseInput } from "@/lib/errors/parse";
import { found, refuseIfStale } from "@/lib/errors/refusal";
import { type FileContent, fileContent } from "@/lib/files/store";
import { cancelTask, startTask, type TaskView, taskKind, taskView } from "@/lib/jobs/tasks";
import type { BookWarning } from "./book";
import { mayEditBook } from "./policy";

export const bookTask = taskKind("buildBook");

export type EditionView = {
  id: string;
  createdAt: Date;
  pages: number | null;
  isCurrent: boolean;
  task: TaskView;
  warnings: BookWarning[];
};

const PATIENCE_MS = 30_000;

function published(conferenceId: string): Prisma.BookEditionWhereInput {
  return { conferenceId, publishedAt: { not: null }, task: { status: { in: ["queued", "running", "done"] } } };
}

/** With `publish`, the edition is public as soon as it is built. */
export async function queueEdition(tx: Tx, conferenceId: string, { publish = false } = {}): Promise<void> {
  const taskId = await startTask(tx, conferenceId, bookTask);
  await tx.bookEdition.create({ data: { conferenceId, taskId, publishedAt: publish ? new Date() : null } });
}

export async function requestEdition(scope: Scope): Promise<void> {
  demand(mayEditBook(scope));
  await transact(async (tx) => {
    await queueEdition(tx, scope.conference.id);
    await record(tx, scope, "proceedings.audit.built");
  });
}

export async function cancelEdition(scope: Scope, taskId: string): Promise<void> {
  demand(mayEditBook(scope));
  await cancelTask(db(), scope.conference.id, taskId);
}

export async function publishEdition(scope: Scope, id: string): Promise<void> {
  demand(mayEditBook(scope));
  await transact(async (tx) => {
    found(await tx.bookEdition.findFirst({ where: { id, conferenceId: scope.conference.id, fileId: { not: null } } }));
    await tx.bookEdition.update({ where: { id }, data: { publishedAt: new Date() } });
    await leaveDraft(tx, scope);
    await record(tx, scope, "proceedings.audit.published");
  });
}

export async function savePreface(scope: Scope, input: unknown): Promise<void> {
  demand(mayEditBook(scope));
  const given = parseInput(z.object({ version, preface: text(50_000) }), input);
  await transact(async (tx) => {
    refuseIfStale(
      await tx.conference.updateMany({
        where: { id: scope.conference.id, version: given.version },
        data: { preface: given.preface, version: { increment: 1 } },
      }),
    );
    await record(tx, scope, "proceedings.audit.prefaceChanged");
  });
}

/** The latest few, and the one that the public gets. */
export async function listEditions(scope: Scope): Promise<EditionView[]> {
  demand(mayEditBook(scope));
  const conferenceId = scope.conference.id;
  const select = { id: true, createdAt: true, pages: true, warnings: true, task: { select: taskView } } as const;
  const [current, latest] = await Promise.all([
    db().bookEdition.findFirst({ where: published(conferenceId), select, orderBy: { publishedAt: "desc" } }),
    db().bookEdition.findMany({ where: { conferenceId }, select, orderBy: { createdAt: "desc" }, take: 5 }),
  ]);
  const editions = current && !latest.some(({ id }) => id === current.id) ? [...latest, current] : latest;
  return editions.map((edition) => ({
    ...edition,
    warnings: edition.warnings as BookWarning[],
    isCurrent: edition.id === current?.id,
  }));
}

export async function getEditionFile(scope: Scope, id: string): Promise<FileContent> {
  demand(mayEditBook(scope));
  return found(
    await db().storedFile.findFirst({
      where: { conferenceId: scope.conference.id, bookEditions: { some: { id } } },
      select: fileContent,
    }),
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
