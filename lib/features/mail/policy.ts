import { conflictedSubmissions } from "@/lib/platform/access/involvement";
import { hasRole, type Scope } from "@/lib/platform/access/scope";
import { demand, holdsRole, type Verdict } from "@/lib/platform/access/verdict";
import { db, type Prisma } from "@/lib/platform/db/client";

export function mayMail(scope: Scope): Verdict {
  return holdsRole(scope, ["organizer", "chair"], "errors.teamOnly");
}

/** Every list, count, preview and command starts from this. Mail about an account has no conference, so is never in it. */
export async function visibleMail(scope: Scope): Promise<Prisma.MailWhereInput> {
  demand(mayMail(scope));
  const conferenceId = scope.conference.id;
  if (!hasRole(scope, "chair")) return { conferenceId, submissionId: null };
  const conflicted = await db().submission.findMany({ where: conflictedSubmissions(scope), select: { id: true } });
  const hidden = conflicted.map(({ id }) => id);
  return {
    conferenceId,
    OR: [{ submissionId: null }, { submissionId: { notIn: hidden }, NOT: { alsoAbout: { hasSome: hidden } } }],
  };
}

/** Given up on, or waiting for another attempt. */
export const TROUBLED: Prisma.MailWhereInput = {
  OR: [{ status: "failed" }, { status: "queued", error: { not: null } }],
};
