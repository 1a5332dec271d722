import type { FileContent } from "@/lib/core/bytes/file-content";
import { orNotFound } from "@/lib/core/errors/refusal";
import { today } from "@/lib/core/time/wall-clock";
import { mailFacts } from "@/lib/features/mail/schema";
import { assertAllowed, hasRecentSignIn, mayOrganize } from "@/lib/platform/access/permission";
import { hasRole, type Scope } from "@/lib/platform/access/scope";
import type { Tx } from "@/lib/platform/db/client";
import { type Conference, db, type Invoice } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";
import { type FileRow, fileContent } from "@/lib/platform/files/store";
import type { TypstProject } from "@/lib/platform/pdf/source";
import { billProject } from "../internal/documents/bills";
import { type DocumentName, documentsOf, documentsOfGroup, type Reader } from "../internal/documents/kinds";
import { ticketProject, visaProject } from "../internal/documents/letters";
import type { Letterhead } from "../internal/documents/paper";
import { letterheadOf, printDocument } from "../internal/documents/paper";
import { draftWhole } from "../internal/invoices/content";
import { findGroupOfToken, requireOwnRow } from "../internal/own-registration";
import { trueMovements } from "../internal/payments/movements";
import { billingOf, readGroup, readRegistrationRow, readRegistrationSettings } from "../queries/rows";
import { nameForPayer, recordsOf } from "../schema/billing";
import type { Billing, RegistrationRow, RegistrationSettings } from "../schema/rows";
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
  return summaryProject(paper, await billingOf(db(), row), name);
}

async function summaryProject(
  paper: Letterhead,
  billing: Billing,
  kind: "proforma" | "receipt",
): Promise<TypstProject> {
  const movements = trueMovements(await db().ledgerEntry.findMany({ where: recordsOf(billing) }));
  return billProject(paper, {
    kind,
    code: null,
    day: today(paper.conference.timeZone),
    content: draftWhole(paper, billing),
    movements,
  });
}

/** For a caller that has checked who is asking. */
export async function printInvoice(conference: Conference, invoice: Invoice): Promise<FileContent> {
  const content = invoiceContent.parse(invoice.content);
  const settings = { ...(await readRegistrationSettings(conference.id)), currency: content.currency };
  const project = billProject(letterheadOf(conference, settings, content.locale), { ...invoice, content });
  return printDocument(invoice.registrationId ?? invoice.groupId ?? "", `${invoice.kind}-${invoice.code}`, project);
}

export async function attachInvoices(tx: Tx, { mail, attach }: Events["mailAttaching"]): Promise<void> {
  const { invoiceIds } = mailFacts.parse(mail.facts);
  if (!invoiceIds || !mail.conferenceId) return;
  const conference = await tx.conference.findUniqueOrThrow({ where: { id: mail.conferenceId } });
  const where = { id: { in: invoiceIds }, conferenceId: conference.id };
  for (const invoice of await tx.invoice.findMany({ where, orderBy: { id: "asc" } })) {
    const file = await printInvoice(conference, invoice);
    attach({ ...file, name: file.name.replace(/[\\/]/g, "-") });
  }
}

/** The group that the reader may open under this id or token, if any. */
async function groupIdFor(scope: Scope, id: string, token: string | null): Promise<string | undefined> {
  if (token) return (await findGroupOfToken(scope, token))?.id;
  if (
    !mayOrganize(scope).ok ||
    !(await db().registrationGroup.count({ where: { id, conferenceId: scope.conference.id } }))
  )
    return undefined;
  assertAllowed(hasRecentSignIn(scope.actor));
  return id;
}

/** With a member's id, their ticket, which shows only what the payer knows of them. */
async function getGroupDocument(
  { conference }: Scope,
  groupId: string,
  id: string,
  wanted: string,
): Promise<FileContent> {
  const billing = await readGroup(db(), conference.id, groupId);
  const paper = letterheadOf(conference, await readRegistrationSettings(conference.id));
  if (id !== groupId) {
    const row = orNotFound(
      billing.rows.find((one) => one.id === id && one.status === "confirmed" && wanted === "ticket"),
    );
    const person = { ...row.person, ...nameForPayer(row), affiliation: "" };
    return printDocument(id, `ticket-${row.reference}`, ticketProject(paper, { ...row, person, companions: [] }));
  }
  const name = documentsOfGroup(billing).find((available) => available === wanted);
  if (name) return printDocument(id, `${name}-${billing.group.reference}`, await summaryProject(paper, billing, name));
  return printInvoice(conference, orNotFound(await db().invoice.findUnique({ where: { id: wanted, groupId } })));
}

/** `id` is a registration's or a group's. `wanted` is a document's name, or the id of an invoice or credit note. */
export async function getDocument(
  scope: Scope,
  id: string,
  wanted: string,
  token: string | null = null,
): Promise<FileContent | FileRow> {
  const groupId = await groupIdFor(scope, id, token);
  if (groupId) return getGroupDocument(scope, groupId, id, wanted);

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
