import { z } from "zod";
import { contentHash } from "@/lib/core/text/content-hash";
import { SYSTEM } from "@/lib/platform/access/actor";
import { type Conference, db } from "@/lib/platform/db/client";
import { deleteFiles, storeFile } from "@/lib/platform/files/store";
import type { Job } from "@/lib/platform/jobs/queue";
import { runTask, type TaskPayload } from "@/lib/platform/jobs/tasks";
import { typeset } from "@/lib/platform/pdf/typeset";
import { certify } from "./commands/certificates";
import { withRegistrationLock } from "./commands/lock";
import { reviewCardPayments } from "./commands/payments/card-review";
import { documentProject, letterheadOf } from "./internal/documents/paper";
import { badgeTask, readBadges } from "./queries/badges";
import { CERTIFICATE_TASKS } from "./queries/certificates";
import { readRegistrationSettings } from "./queries/rows";
import { registrationInclude } from "./schema/rows";

/** Few enough at a time that the desk does not wait for the lock. */
const BATCH = 20;

function conferenceOf(taskId: string): Promise<Conference> {
  return db().conference.findFirstOrThrow({ where: { tasks: { some: { id: taskId } } } });
}

/** Taking the lock is what ends holds and offers, and passes their seats on. */
export async function releaseLapsedSeats(): Promise<void> {
  const where = { registrations: { some: { expiresAt: { lte: new Date() } } } };
  for (const conference of await db().conference.findMany({ where }))
    await withRegistrationLock({ actor: SYSTEM, conference }, async () => undefined);
}

const badgeJob: Job<TaskPayload> = {
  ...badgeTask,
  run: ({ taskId }) =>
    runTask(taskId, async ({ signal }) => {
      const conference = await conferenceOf(taskId);
      const where = { conferenceId: conference.id };
      const paper = letterheadOf(conference, await readRegistrationSettings(conference.id));
      const sheet = await readBadges(paper);
      const project = documentProject(paper, "badges", sheet);
      const { content, missingGlyphs } = await typeset(project, { signal });
      return async (tx) => {
        await deleteFiles(tx, [(await readRegistrationSettings(conference.id, tx)).badgeFileId]);
        const badgeFileId = await storeFile(tx, conference.id, {
          name: `${conference.slug}-badges.pdf`,
          mediaType: "application/pdf",
          content,
        });
        await tx.registrationSettings.update({
          where,
          data: { badgeFileId, badgeMissingGlyphs: missingGlyphs, badgeHash: contentHash(sheet) },
        });
      };
    }),
};

function certificateJob(who: keyof typeof CERTIFICATE_TASKS): Job<TaskPayload> {
  return {
    ...CERTIFICATE_TASKS[who],
    run: ({ taskId }) =>
      runTask(taskId, async ({ signal, report }) => {
        const conference = await conferenceOf(taskId);
        const where = {
          conferenceId: conference.id,
          status: "confirmed",
          checkedInAt: who === "checkedIn" ? { not: null } : undefined,
        } as const;
        // Without an address, the person has deleted their account or never had one; an organizer certifies them singly.
        const ids = (
          await db().registration.findMany({
            where: { ...where, OR: [{ person: { email: { not: null } } }, { contact: { email: { not: null } } }] },
            select: { id: true },
          })
        ).map(({ id }) => id);
        for (let start = 0; start < ids.length; start += BATCH) {
          signal.throwIfAborted();
          const batch = { ...where, id: { in: ids.slice(start, start + BATCH) } };
          await withRegistrationLock({ actor: SYSTEM, conference }, async (locked) => {
            for (const row of await locked.tx.registration.findMany({ where: batch, include: registrationInclude }))
              await certify(locked, row);
          });
          await report(start / ids.length);
        }
        return async () => undefined;
      }),
  };
}

export const registrationJobs: Job<unknown>[] = [
  { name: "releaseLapsedSeats", maxAttempts: 1, payload: z.unknown(), every: "* * * * *", run: releaseLapsedSeats },
  { name: "reviewCardPayments", maxAttempts: 1, payload: z.unknown(), every: "*/10 * * * *", run: reviewCardPayments },
  badgeJob,
  certificateJob("checkedIn"),
  certificateJob("confirmed"),
];
