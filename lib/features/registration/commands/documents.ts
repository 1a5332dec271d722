import type { FileContent } from "@/lib/core/bytes/file-content";
import { orNotFound } from "@/lib/core/errors/refusal";
import { today } from "@/lib/core/time/wall-clock";
import { assertAllowed, hasRecentSignIn } from "@/lib/platform/access/permission";
import { hasRole, type Scope } from "@/lib/platform/access/scope";
import { type Conference, db, type Invoice } from "@/lib/platform/db/client";
import { type FileRow, fileContent } from "@/lib/platform/files/store";
import type { TypstProject } from "@/lib/platform/pdf/source";
import { billProject } from "../internal/documents/bills";
import { type DocumentName, documentsOf, type Reader } from "../internal/documents/kinds";
import { ticketProject, visaProject } from "../internal/documents/letters";
import { letterheadOf, printDocument } from "../internal/documents/paper";
import { draftInvoice } from "../internal/invoices";
import { requireOwnRow } from "../internal/own-registration";
import { readRegistrationRow, readRegistrationSettings } from "../queries/rows";
import type { RegistrationRow, RegistrationSettings } from "../schema/rows";
import { invoiceContent, storedVisa } from "../schema/stored";
import { badgeProject } from "./badges";

async function readAs(
  scope: Scope,
  id: string,
  token: string | null,
): Promise<{ row: RegistrationRow; readers: Reader[] }> {
  if (token || !hasRole(scope, "organizer", "desk")) {
    const row = await requireOwnRow(scope, token);
    return { row: orNotFound(row.id === id ? row : null), readers: ["holder"] };
  }
  const row = await readRegistrationRow(db(), scope.conference.id, id);
  if (!scope.personIds.includes(row.personId)) assertAllowed(hasRecentSignIn(scope.actor));
  const role = hasRole(scope, "organizer") ? "organizer" : "desk";
  return { row, readers: scope.personIds.includes(row.personId) ? [role, "holder"] : [role] };
}

async function projectOf(
  { conference }: Scope,
  settings: RegistrationSettings,
  row: RegistrationRow,
  name: Exclude<DocumentName, "proof">,
): Promise<TypstProject> {
  const paper = letterheadOf(conference, settings);
  if (name === "ticket") return ticketProject(letterheadOf(conference, settings, row.locale), row);
  if (name === "badge") return badgeProject(paper, row.id);
  if (name === "visa")
    return visaProject(paper, row, orNotFound(storedVisa.parse(row.visa)), orNotFound(row.visaIssuedAt));
  const movements = await db().ledgerEntry.findMany({
    where: { registrationId: row.id, kind: { not: "charge" } },
    orderBy: { serial: "asc" },
  });
  const content = draftInvoice({ conference, settings }, row);
  return billProject(paper, { kind: name, code: null, day: today(conference.timeZone), content, movements });
}

/** For a caller that has checked who is asking. */
export async function printInvoice(conference: Conference, invoice: Invoice): Promise<FileContent> {
  const content = invoiceContent.parse(invoice.content);
  const settings = { ...(await readRegistrationSettings(conference.id)), currency: content.currency };
  const project = billProject(letterheadOf(conference, settings, content.locale), { ...invoice, content });
  return printDocument(invoice.registrationId, `${invoice.kind}-${invoice.code}`, project);
}

/** `wanted` is a document's name, or the id of an invoice or credit note. */
export async function getDocument(
  scope: Scope,
  id: string,
  wanted: string,
  token: string | null = null,
): Promise<FileContent | FileRow> {
  const { row, readers } = await readAs(scope, id, token);
  const settings = await readRegistrationSettings(scope.conference.id);
  const name = readers.flatMap((reader) => documentsOf(row, reader)).find((available) => available === wanted);
  if (name === "proof")
    return db().storedFile.findUniqueOrThrow({ where: { id: orNotFound(row.proofFileId) }, select: fileContent });
  if (name) return printDocument(id, `${name}-${row.reference}`, await projectOf(scope, settings, row, name));

  const mayRead = readers.some((reader) => reader !== "desk");
  const invoice = orNotFound(
    mayRead ? await db().invoice.findUnique({ where: { id: wanted, registrationId: id } }) : null,
  );
  return printInvoice(scope.conference, invoice);
}
