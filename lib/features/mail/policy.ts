import { conflictedSubmissionIds } from "@/lib/platform/access/involvement";
import { assertAllowed, holdsRole, type Permission } from "@/lib/platform/access/permission";
import { hasRole, type Scope } from "@/lib/platform/access/scope";
import type { Prisma } from "@/lib/platform/db/client";

export function mayMail(scope: Scope): Permission {
  return holdsRole(scope, ["organizer", "chair"], "errors.teamOnly");
}

/** Every list, count, preview and command starts from this. Mail about an account has no conference, so is never in it. */
export async function visibleMail(scope: Scope): Promise<Prisma.MailWhereInput> {
  assertAllowed(mayMail(scope));
  const conferenceId = scope.conference.id;
  if (!hasRole(scope, "chair")) return { conferenceId, submissionId: null };
  const hidden = await conflictedSubmissionIds(scope);
  return {
    conferenceId,
    OR: [{ submissionId: null }, { submissionId: { notIn: hidden }, NOT: { alsoAbout: { hasSome: hidden } } }],
  };
}

/** Given up on, or waiting for another attempt. */
export const FAILED_OR_RETRYING: Prisma.MailWhereInput = {
  OR: [{ status: "failed" }, { status: "queued", error: { not: null } }],
};
