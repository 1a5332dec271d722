import { orNotFound } from "@/lib/core/errors/refusal";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { cancelTask } from "@/lib/platform/jobs/tasks";
import { badgeTask } from "../queries/badges";
import { CERTIFYING } from "../queries/printing";

export async function stopPrinting(scope: Scope, id: string): Promise<void> {
  assertAllowed(mayOrganize(scope));
  const conferenceId = scope.conference.id;
  orNotFound(
    await db().task.findUnique({ where: { id, conferenceId, kind: { in: [badgeTask.name, ...CERTIFYING] } } }),
  );
  await cancelTask(db(), conferenceId, id);
}
