import { z } from "zod";
import type { FileContent } from "@/lib/core/bytes/file-content";
import { parseInput } from "@/lib/core/errors/parse";
import { conflict, found } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { today } from "@/lib/core/time/wall-clock";
import type { Scope } from "@/lib/platform/access/scope";
import { demand, mayOrganize } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { type Certificate, db, transact } from "@/lib/platform/db/client";
import { startTask, taskKind } from "@/lib/platform/jobs/tasks";
import type { Books } from "./books";
import { certificateLink, certificateProject } from "./documents/letters";
import { print, stationery } from "./documents/paper";
import { notify } from "./notices";
import { PRESENTING } from "./presenters";
import { type Row, readSettings } from "./rows";
import { withRow } from "./turn";

export const CERTIFICATE_TASKS = { checkedIn: taskKind("certifyCheckedIn"), confirmed: taskKind("certifyConfirmed") };

/** Makes or corrects someone's certificates, and mails them if anything is new. A revoked one returns only with `renew`. */
export async function certify(books: Books, row: Row, renew = false): Promise<void> {
  const { tx, conference } = books;
  const registrationId = row.id;
  const name = fullName(row.person);
  const talks = await tx.authorship.findMany({
    where: { personId: row.personId, ...PRESENTING },
    select: { submission: { select: { id: true, title: true } } },
  });
  const issued = await tx.certificate.findMany({ where: { registrationId } });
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
    await notify(books, row, "certificates", {
      certificates: codes.map((code) => certificateLink(conference, code)).join("\n"),
    });
}

function refuseIfEarly({ conference }: Scope): void {
  if (today(conference.timeZone) < conference.startDate) throw conflict("registration.certificates.tooEarly");
}

/** Someone who was checked in has evidently come. For anyone else, the conference must at least have begun. */
export async function startCertificates(scope: Scope, input: unknown): Promise<void> {
  demand(mayOrganize(scope));
  const { who } = parseInput(z.object({ who: z.enum(["checkedIn", "confirmed"]) }), input);
  if (who === "confirmed") refuseIfEarly(scope);
  const arrived = who === "checkedIn" && { checkedInAt: { not: null } };
  if (
    !(await db().registration.count({ where: { conferenceId: scope.conference.id, status: "confirmed", ...arrived } }))
  )
    throw conflict(`registration.certificates.nobody.${who}`);
  await transact(async (tx) => {
    await startTask(tx, scope.conference.id, CERTIFICATE_TASKS[who]);
    await record(tx, scope, "registration.audit.certificates");
  });
}

export async function certifyOne(scope: Scope, id: string): Promise<void> {
  demand(mayOrganize(scope));
  await withRow(scope, id, "registration.audit.certified", (books, row) => {
    if (row.status !== "confirmed") throw conflict("registration.refusals.notNow");
    if (!row.checkedInAt) refuseIfEarly(scope);
    return certify(books, row, true);
  });
}

export async function revokeCertificate(scope: Scope, code: string): Promise<void> {
  demand(mayOrganize(scope));
  const { registrationId } = await readCertificate(scope, code);
  await withRow(scope, registrationId, "registration.audit.revoked", ({ tx }) =>
    tx.certificate.update({ where: { code }, data: { revokedAt: new Date() } }),
  );
}

async function readCertificate({ conference }: Scope, code: string): Promise<Certificate> {
  return found(await db().certificate.findUnique({ where: { code, registration: { conferenceId: conference.id } } }));
}

/** Public to whoever has the code. Null for one that was revoked. */
export async function verifyCertificate(
  scope: Scope,
  code: string,
): Promise<Pick<Certificate, "name" | "title" | "issuedAt"> | null> {
  const { name, title, issuedAt, revokedAt } = await readCertificate(scope, code);
  return revokedAt ? null : { name, title, issuedAt };
}

export async function getCertificatePdf(scope: Scope, code: string): Promise<FileContent> {
  const certificate = await readCertificate(scope, code);
  found(certificate.revokedAt ? null : certificate);
  const paper = stationery(scope.conference, await readSettings(scope.conference.id));
  return print(certificate.registrationId, `certificate-${code}`, certificateProject(paper, certificate));
}
