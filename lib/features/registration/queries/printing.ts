// The state of the two long tasks: badge sheets and certificates.

import { contentHash } from "@/lib/core/text/content-hash";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { type TaskView, taskView } from "@/lib/platform/jobs/tasks";
import { letterheadOf } from "../internal/documents/paper";
import { badgeTask, readBadges } from "./badges";
import { CERTIFICATE_TASKS, countOutdatedCertificates } from "./certificates";
import { readRegistrationSettings } from "./rows";

export type Printing = {
  badges: TaskView | null;
  certificates: TaskView | null;
  badgesMadeAt: Date | null;
  confirmed: number;
  checkedIn: number;
  issued: number;
  areBadgesOutdated: boolean;
  outdatedCertificates: number;
};

export const CERTIFYING = Object.values(CERTIFICATE_TASKS).map(({ name }) => name);

export async function getPrinting(scope: Scope): Promise<Printing> {
  assertAllowed(mayOrganize(scope));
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
  const settings = await readRegistrationSettings(conferenceId);
  return {
    badges,
    certificates,
    areBadgesOutdated:
      settings.badgeHash !== null &&
      settings.badgeHash !== contentHash(await readBadges(letterheadOf(scope.conference, settings))),
    outdatedCertificates: await countOutdatedCertificates(conferenceId),
    badgesMadeAt: file?.createdAt ?? null,
    confirmed: _count.id,
    checkedIn: _count.checkedInAt,
    issued,
  };
}
