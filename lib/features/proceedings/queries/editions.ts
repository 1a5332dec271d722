import { setTimeout as sleep } from "node:timers/promises";
import { orNotFound } from "@/lib/core/errors/refusal";
import { assertAllowed } from "@/lib/platform/access/permission";
import { publishedEditions } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { type FileRow, fileContent } from "@/lib/platform/files/store";
import { type TaskView, taskView } from "@/lib/platform/jobs/tasks";
import { mayEditBook } from "../policy";
import type { BookWarning } from "../schema/proof";

export type EditionView = {
  id: string;
  createdAt: Date;
  pages: number | null;
  isCurrent: boolean;
  task: TaskView;
};

const PATIENCE_MS = 30_000;

/** The latest first. */
export async function listEditions(scope: Scope): Promise<EditionView[]> {
  assertAllowed(mayEditBook(scope));
  const conferenceId = scope.conference.id;
  const select = { id: true, createdAt: true, pages: true, task: { select: taskView } } as const;
  const [current, editions] = await Promise.all([
    db().bookEdition.findFirst({ where: publishedEditions(conferenceId), select, orderBy: { publishedAt: "desc" } }),
    db().bookEdition.findMany({ where: { conferenceId }, select, orderBy: { createdAt: "desc" } }),
  ]);
  return editions.map((edition) => ({ ...edition, isCurrent: edition.id === current?.id }));
}

export async function getProofReport(scope: Scope, id: string): Promise<BookWarning[]> {
  assertAllowed(mayEditBook(scope));
  const where = { id, conferenceId: scope.conference.id };
  return orNotFound(await db().bookEdition.findFirst({ where, select: { warnings: true } })).warnings as BookWarning[];
}

export async function getEditionFile(scope: Scope, id: string, which: "file" | "source" = "file"): Promise<FileRow> {
  assertAllowed(mayEditBook(scope));
  const holder = { [which === "file" ? "bookEditions" : "bookSources"]: { some: { id } } };
  return orNotFound(
    await db().storedFile.findFirst({ where: { conferenceId: scope.conference.id, ...holder }, select: fileContent }),
  );
}

/** Waits for an edition that is published but still being set; null if that takes too long. */
export async function getPublishedBook(scope: Scope): Promise<FileRow | null> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(200)) {
    const { file } = orNotFound(
      await db().bookEdition.findFirst({
        where: publishedEditions(scope.conference.id),
        select: { file: { select: fileContent } },
        orderBy: { publishedAt: "desc" },
      }),
    );
    if (file) return file;
  }
  return null;
}
