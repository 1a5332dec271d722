import { SYSTEM } from "@/lib/platform/access/actor";
import { enterConference, type Scope } from "@/lib/platform/access/scope";
import { demand } from "@/lib/platform/access/verdict";
import { db } from "@/lib/platform/db/client";
import { storeFile } from "@/lib/platform/files/store";
import type { Job } from "@/lib/platform/jobs/queue";
import { runTask, type TaskPayload } from "@/lib/platform/jobs/tasks";
import { buildBook } from "./book/build";
import { packSource } from "./book/source-archive";
import { bookTask, dropOldProofs, published } from "./editions";
import { mayEditBook } from "./policy";

function buildEdition({ taskId }: TaskPayload): Promise<void> {
  return runTask(taskId, async (control) => {
    const { conference } = await db().bookEdition.findUniqueOrThrow({
      where: { taskId },
      select: { conference: true },
    });
    const { id, slug } = conference;
    const { content, pages, warnings, volume, entries, source } = await buildBook(
      await enterConference(SYSTEM, slug),
      control,
    );
    await control.report(0.95);
    const archive = packSource(source());
    return async (tx) => {
      const fileId = await storeFile(tx, id, { name: `${slug}.pdf`, mediaType: "application/pdf", content });
      const sourceId = await storeFile(tx, id, {
        name: `${slug}-typst.zip`,
        mediaType: "application/zip",
        content: archive,
      });
      const data = { fileId, sourceId, pages, warnings, volume, entries: { createMany: { data: entries } } };
      await tx.bookEdition.update({ where: { taskId }, data, select: { id: true } });
      await dropOldProofs(tx, id);
    };
  });
}

/** For the command line, which may have no worker beside it. If there is one, the first to finish stores its result. */
export async function finishPublishedEditions(scope: Scope): Promise<void> {
  demand(mayEditBook(scope));
  const where = { ...published(scope.conference.id), fileId: null };
  for (const edition of await db().bookEdition.findMany({ where, select: { taskId: true } }))
    await buildEdition(edition);
}

export const proceedingsJobs: Job<unknown>[] = [{ ...bookTask, run: buildEdition } satisfies Job<TaskPayload>];
