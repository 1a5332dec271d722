import { orNotFound } from "@/lib/core/errors/refusal";
import { mayMail } from "@/lib/features/mail/policy";
import { ACTIVE } from "@/lib/features/registration/schema/rows";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import type { Prisma } from "@/lib/platform/db/client";
import type { MailAudience } from "@/lib/platform/manifest/manifest";
import { AUDIENCES } from "../manifests";

export function audiencesFor(scope: Scope): MailAudience[] {
  assertAllowed(mayMail(scope));
  return AUDIENCES.filter((audience) => audience.allowed(scope).ok);
}

export function audienceFor(scope: Scope, key: string): MailAudience {
  return orNotFound(audiencesFor(scope).find((audience) => audience.key === key));
}

/** Everyone who has reason to keep the conference's days free. */
export function concernedByDates(conferenceId: string): Prisma.PersonWhereInput {
  const hopeful = {
    state: "submitted",
    OR: [{ releasedDecision: null }, { releasedDecision: { not: "rejected" } }],
  } satisfies Prisma.SubmissionWhereInput;
  return {
    conferenceId,
    OR: [
      { authorships: { some: { submission: hopeful } } },
      { registration: { status: { in: ACTIVE } } },
      { roles: { some: {} } },
      { memberships: { some: {} } },
      { chairedItems: { some: {} } },
      { speakerProfile: { isNot: null } },
    ],
  };
}
