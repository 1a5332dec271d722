// The state of the two long tasks: badge sheets and certificates.

import { found } from "@/lib/core/errors/refusal";
import type { Scope } from "@/lib/platform/access/scope";
import { demand, mayOrganize } from "@/lib/platform/access/verdict";
import { db } from "@/lib/platform/db/client";
import { cancelTask, type TaskView, taskView } from "@/lib/platform/jobs/tasks";
import { CERTIFICATE_TASKS } from "./certificates";
import { badgeTask } from "./documents/badges";

export type Printing = {
  badges: TaskView | null;
  certificates: TaskView | null;
  badgesMadeAt: Date | null;
  confirmed: number;
  checkedIn: number;
  issued: number;
};

const CERTIFYING = Object.values(CERTIFICATE_TASKS).map(({ name }) => name);

export async function getPrinting(scope: Scope): Promise<Printing> {
  demand(mayOrganize(scope));
  const conferenceId = scope.conference.id;
  const latest = (kinds: string[]): Promise<TaskView | null> =>
    db().task.findFirst({
      where: { conferenceId, kind: { in: kinds } },
      orderBy: { createdAt: "desc" },
      select: taskView,
    });
  const [badges, certificates, file, { _count }, issued] = await Promise.all([
    latest([badgeTask.name]),
    latest(CERTIFYING),
    db().storedFile.findFirst({ where: { badgeSheets: { some: { conferenceId } } }, select: { createdAt: true } }),
    db().registration.aggregate({
      where: { conferenceId, status: "confirmed" },
      _count: { id: true, checkedInAt: true },
    }),
    db().certificate.count({ where: { registration: { conferenceId }, revokedAt: null } }),
  ]);
  return {
    badges,
    certificates,
    badgesMadeAt: file?.createdAt ?? null,
    confirmed: _count.id,
    checkedIn: _count.checkedInAt,
    issued,
  };
}

export async function stopPrinting(scope: Scope, id: string): Promise<void> {
  demand(mayOrganize(scope));
  const conferenceId = scope.conference.id;
  found(await db().task.findUnique({ where: { id, conferenceId, kind: { in: [badgeTask.name, ...CERTIFYING] } } }));
  await cancelTask(db(), conferenceId, id);
}
