import type { FileContent } from "@/lib/core/bytes/file-content";
import { found } from "@/lib/core/errors/refusal";
import { today } from "@/lib/core/time/wall-clock";
import { hasRole, type Scope } from "@/lib/platform/access/scope";
import { type Conference, db, type Invoice } from "@/lib/platform/db/client";
import { fileContent } from "@/lib/platform/files/store";
import type { TypstProject } from "@/lib/platform/pdf/source";
import { heldRow } from "../holder";
import { draftInvoice } from "../invoices";
import { type RegistrationSettings, type Row, readRow, readSettings } from "../rows";
import { invoiceContent, storedVisa } from "../stored";
import { badgeProject } from "./badges";
import { billProject } from "./bills";
import { type DocumentName, documentsOf, type Reader } from "./kinds";
import { ticketProject, visaProject } from "./letters";
import { print, stationery } from "./paper";

async function readAs(scope: Scope, id: string, token: string | null): Promise<{ row: Row; readers: Reader[] }> {
  if (token || !hasRole(scope, "organizer", "desk")) {
    const row = await heldRow(scope, token);
    return { row: found(row.id === id ? row : null), readers: ["holder"] };
  }
  const row = await readRow(db(), scope.conference.id, id);
  const role = hasRole(scope, "organizer") ? "organizer" : "desk";
  return { row, readers: scope.personIds.includes(row.personId) ? [role, "holder"] : [role] };
}

async function projectOf(
  { conference }: Scope,
  settings: RegistrationSettings,
  row: Row,
  name: Exclude<DocumentName, "proof">,
): Promise<TypstProject> {
  const paper = stationery(conference, settings);
  if (name === "ticket") return ticketProject(stationery(conference, settings, row.locale), row);
  if (name === "badge") return badgeProject(paper, row.id);
  if (name === "visa") return visaProject(paper, row, found(storedVisa.parse(row.visa)), found(row.visaIssuedAt));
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
  const settings = { ...(await readSettings(conference.id)), currency: content.currency };
  const project = billProject(stationery(conference, settings, content.locale), { ...invoice, content });
  return print(invoice.registrationId, `${invoice.kind}-${invoice.code}`, project);
}

/** `wanted` is a document's name, or the id of an invoice or credit note. */
export async function getDocument(
  scope: Scope,
  id: string,
  wanted: string,
  token: string | null = null,
): Promise<FileContent> {
  const { row, readers } = await readAs(scope, id, token);
  const settings = await readSettings(scope.conference.id);
  const name = readers.flatMap((reader) => documentsOf(row, reader)).find((available) => available === wanted);
  if (name === "proof")
    return db().storedFile.findUniqueOrThrow({ where: { id: found(row.proofFileId) }, select: fileContent });
  if (name) return print(id, `${name}-${row.reference}`, await projectOf(scope, settings, row, name));

  const mayRead = readers.some((reader) => reader !== "desk");
  const invoice = found(mayRead ? await db().invoice.findUnique({ where: { id: wanted, registrationId: id } }) : null);
  return printInvoice(scope.conference, invoice);
}
