import { SYSTEM } from "@/lib/platform/access/actor";
import { assertAllowed } from "@/lib/platform/access/permission";
import { publishedEditions } from "@/lib/platform/access/publication";
import { enterConference, type Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { storeFile } from "@/lib/platform/files/store";
import type { Job } from "@/lib/platform/jobs/queue";
import { runTask, type TaskPayload } from "@/lib/platform/jobs/tasks";
import { bookTask, dropOldProofs } from "./commands/editions";
import { packSource } from "./internal/book/source-archive";
import { mayEditBook } from "./policy";
import { buildBook } from "./queries/book/build";
import { readSourceHashes } from "./queries/outdated";

function buildEdition({ taskId }: TaskPayload): Promise<void> {
  return runTask(taskId, async (control) => {
    const { conference } = await db().bookEdition.findUniqueOrThrow({
      where: { taskId },
      select: { conference: true },
    });
    const { id, slug } = conference;
    const scope = await enterConference(SYSTEM, slug);
    // First, so that a change during the build makes the book outdated.
    const sourceHashes = await readSourceHashes(scope);
    const { content, pages, warnings, volume, entries, source } = await buildBook(scope, control);
    await control.report(0.95);
    const archive = packSource(source());
    return async (tx) => {
      const fileId = await storeFile(tx, id, { name: `${slug}.pdf`, mediaType: "application/pdf", content });
      const sourceId = await storeFile(tx, id, {
        name: `${slug}-typst.zip`,
        mediaType: "application/zip",
        content: archive,
      });
      const data = {
        fileId,
        sourceId,
        pages,
        warnings,
        volume,
        sourceHashes,
        entries: { createMany: { data: entries } },
      };
      await tx.bookEdition.update({ where: { taskId }, data, select: { id: true } });
      await dropOldProofs(tx, id);
    };
  });
}

/** For the command line, which may have no worker beside it. If there is one, the first to finish stores its result. */
export async function finishPublishedEditions(scope: Scope): Promise<void> {
  assertAllowed(mayEditBook(scope));
  const where = { ...publishedEditions(scope.conference.id), fileId: null };
  for (const edition of await db().bookEdition.findMany({ where, select: { taskId: true } }))
    await buildEdition(edition);
}

export const proceedingsJobs: Job<unknown>[] = [{ ...bookTask, run: buildEdition } satisfies Job<TaskPayload>];
