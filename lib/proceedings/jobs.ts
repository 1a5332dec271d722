import { SYSTEM } from "@/lib/access/actor";
import { enterConference } from "@/lib/access/scope";
import { db } from "@/lib/db/client";
import { storeFile } from "@/lib/files/store";
import type { Job } from "@/lib/jobs/queue";
import { runTask, type TaskPayload } from "@/lib/jobs/tasks";
import { buildBook } from "./book";
import { bookTask } from "./editions";

const bookJob: Job<TaskPayload> = {
  ...bookTask,
  run: ({ taskId }) =>
    runTask(taskId, async (control) => {
      const { conference } = await db().bookEdition.findUniqueOrThrow({
        where: { taskId },
        select: { conference: true },
      });
      const { content, pages, warnings } = await buildBook(await enterConference(SYSTEM, conference.slug), control);
      return async (tx) => {
        const fileId = await storeFile(tx, conference.id, {
          name: `${conference.slug}.pdf`,
          mediaType: "application/pdf",
          content,
        });
        await tx.bookEdition.update({ where: { taskId }, data: { fileId, pages, warnings } });
      };
    }),
};

export const proceedingsJobs: Job<unknown>[] = [bookJob];
