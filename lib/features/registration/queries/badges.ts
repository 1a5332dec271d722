import type { FileContent } from "@/lib/core/bytes/file-content";
import { orNotFound } from "@/lib/core/errors/refusal";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { fileContent } from "@/lib/platform/files/store";
import { taskKind } from "@/lib/platform/jobs/tasks";

export const badgeTask = taskKind("printBadges");

export async function getBadgeSheets(scope: Scope): Promise<FileContent> {
  assertAllowed(mayOrganize(scope));
  return orNotFound(
    await db().storedFile.findFirst({
      where: { badgeSheets: { some: { conferenceId: scope.conference.id } } },
      select: fileContent,
    }),
  );
}
