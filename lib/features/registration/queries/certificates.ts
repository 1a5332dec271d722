import { orNotFound } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { nameFields } from "@/lib/features/people/queries/records";
import { PRESENTING } from "@/lib/features/submissions/schema/presenters";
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

/** People with a certificate that has another name or title than today's, or is for a talk that they do not present. */
export async function countOutdatedCertificates(conferenceId: string): Promise<number> {
  const authorships = { where: PRESENTING, select: { submission: { select: { id: true, title: true } } } };
  const holders = await db().registration.findMany({
    where: { conferenceId, certificates: { some: { revokedAt: null } } },
    select: { certificates: { where: { revokedAt: null } }, person: { select: { ...nameFields, authorships } } },
  });
  return holders.filter(({ certificates, person }) => {
    const titles = new Map(person.authorships.map(({ submission }) => [submission.id, submission.title]));
    return certificates.some(
      ({ name, title, submissionId }) =>
        name !== fullName(person) || (submissionId && titles.get(submissionId) !== title),
    );
  }).length;
}
