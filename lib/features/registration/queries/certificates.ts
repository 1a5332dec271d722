import { orNotFound } from "@/lib/core/errors/refusal";
import type { Scope } from "@/lib/platform/access/scope";
import { type Certificate, db } from "@/lib/platform/db/client";
import { taskKind } from "@/lib/platform/jobs/tasks";

export const CERTIFICATE_TASKS = { checkedIn: taskKind("certifyCheckedIn"), confirmed: taskKind("certifyConfirmed") };

export async function readCertificate({ conference }: Scope, code: string): Promise<Certificate> {
  return orNotFound(
    await db().certificate.findUnique({ where: { code, registration: { conferenceId: conference.id } } }),
  );
}

/** Public to whoever has the code. Null for one that was revoked. */
export async function verifyCertificate(
  scope: Scope,
  code: string,
): Promise<Pick<Certificate, "name" | "title" | "issuedAt"> | null> {
  const { name, title, issuedAt, revokedAt } = await readCertificate(scope, code);
  return revokedAt ? null : { name, title, issuedAt };
}
