import { orNotFound } from "@/lib/core/errors/refusal";
import { mayMail } from "@/lib/features/mail/policy";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import type { MailAudience } from "@/lib/platform/manifest/manifest";
import { AUDIENCES } from "../manifests";

export function audiencesFor(scope: Scope): MailAudience[] {
  assertAllowed(mayMail(scope));
  return AUDIENCES.filter((audience) => audience.allowed(scope).ok);
}

export function audienceFor(scope: Scope, key: string): MailAudience {
  return orNotFound(audiencesFor(scope).find((audience) => audience.key === key));
}
