import { z } from "zod";
import type { FileContent } from "@/lib/core/bytes/file-content";
import { parseInput } from "@/lib/core/errors/parse";
import { notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { today } from "@/lib/core/time/wall-clock";
import { PRESENTING } from "@/lib/features/submissions/schema/presenters";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { db, transact } from "@/lib/platform/db/client";
import { startTask } from "@/lib/platform/jobs/tasks";
import { certificateLink, certificateProject } from "../internal/documents/letters";
import { letterheadOf, printDocument } from "../internal/documents/paper";
import { notify } from "../internal/notices";
import { CERTIFICATE_TASKS, readCertificate } from "../queries/certificates";
import { readRegistrationSettings } from "../queries/rows";
import type { LockedRegistrations, RegistrationRow } from "../schema/rows";
import { withLockedRegistration } from "./lock";

/** Makes or corrects someone's certificates, and mails them if anything is new. A revoked one returns only with `renew`. */
export async function certify(locked: LockedRegistrations, row: RegistrationRow, renew = false): Promise<void> {
  const { tx, conference } = locked;
  const registrationId = row.id;
  const name = fullName(row.person);
  const talks = await tx.authorship.findMany({
    where: { personId: row.personId, ...PRESENTING },
    select: { submission: { select: { id: true, title: true } } },
  });
  const issued = await tx.certificate.findMany({ where: { registrationId } });
  const presented = ["", ...talks.map(({ submission }) => submission.id)];
  await tx.certificate.updateMany({
    where: { registrationId, revokedAt: null, submissionId: { notIn: presented } },
    data: { revokedAt: new Date() },
  });
  const codes: string[] = [];
  let isNews = renew;
  for (const { id: submissionId, title } of [{ id: "", title: null }, ...talks.map(({ submission }) => submission)]) {
    let certificate = issued.find((one) => one.submissionId === submissionId);
    if (certificate?.revokedAt && !renew) continue;
    if (!certificate || certificate.revokedAt || certificate.name !== name || certificate.title !== title) {
      isNews = true;
      certificate = await tx.certificate.upsert({
        where: { registrationId_submissionId: { registrationId, submissionId } },
        create: { registrationId, submissionId, name, title },
        update: { name, title, revokedAt: null, issuedAt: new Date() },
      });
    }
    codes.push(certificate.code);
  }
  if (isNews)
    await notify(locked, row, "certificates", {
      values: { certificates: codes.map((code) => certificateLink(conference, code)).join("\n") },
    });
}

function refuseIfEarly({ conference }: Scope): void {
  if (today(conference.timeZone) < conference.startDate) throw notPossible("registration.certificates.tooEarly");
}

/** Someone who was checked in has evidently come. For anyone else, the conference must at least have begun. */
export async function startCertificates(scope: Scope, input: unknown): Promise<void> {
  assertAllowed(mayOrganize(scope));
  const { who } = parseInput(z.object({ who: z.enum(["checkedIn", "confirmed"]) }), input);
  if (who === "confirmed") refuseIfEarly(scope);
  const arrived = who === "checkedIn" && { checkedInAt: { not: null } };
  if (
    !(await db().registration.count({ where: { conferenceId: scope.conference.id, status: "confirmed", ...arrived } }))
  )
    throw notPossible(`registration.certificates.nobody.${who}`);
  await transact(async (tx) => {
    await startTask(tx, scope.conference.id, CERTIFICATE_TASKS[who]);
    await logChange(tx, scope, "registration.audit.certificates");
  });
}

export async function certifyOne(scope: Scope, id: string): Promise<void> {
  assertAllowed(mayOrganize(scope));
  await withLockedRegistration(scope, id, "registration.audit.certified", (locked, row) => {
    if (row.status !== "confirmed") throw notPossible("registration.refusals.notNow");
    if (!row.checkedInAt) refuseIfEarly(scope);
    return certify(locked, row, true);
  });
}

export async function revokeCertificate(scope: Scope, code: string): Promise<void> {
  assertAllowed(mayOrganize(scope));
  const { registrationId } = await readCertificate(scope, code);
  await withLockedRegistration(scope, registrationId, "registration.audit.revoked", ({ tx }) =>
    tx.certificate.update({ where: { code }, data: { revokedAt: new Date() } }),
  );
}

export async function getCertificatePdf(scope: Scope, code: string): Promise<FileContent> {
  const certificate = await readCertificate(scope, code);
  orNotFound(certificate.revokedAt ? null : certificate);
  const paper = letterheadOf(scope.conference, await readRegistrationSettings(scope.conference.id));
  return printDocument(certificate.registrationId, `certificate-${code}`, await certificateProject(paper, certificate));
}
