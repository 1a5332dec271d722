// Keeps invoices less credit notes equal to what is charged, with as few documents as can be.

import { isDeepStrictEqual } from "node:util";
import { sum } from "@/lib/core/money/money";
import { headOf, recordsOf, sumsOf } from "@/lib/features/registration/schema/billing";
import { byInvoice, type Line, taxLines, totalOf } from "@/lib/features/registration/schema/pricing";
import type {
  Billing,
  LockedRegistrations,
  RegistrationRow,
  RegistrationSettings,
} from "@/lib/features/registration/schema/rows";
import { type InvoiceContent, invoiceContent } from "@/lib/features/registration/schema/stored";
import type { Invoice } from "@/lib/platform/db/client";
import { paidByPart } from "../allocation";
import { trueMovements } from "../payments/movements";
import { billedLines, buyerFor, draftInvoice, gapIn, markPaid } from "./content";
import { type Draft, issue } from "./issuing";
import { negated, planInvoices, type Standing, startAfresh, without } from "./planning";

export type InvoiceOptions = {
  /** Issues one although the seat is not confirmed yet. */
  invoiceNow?: boolean;
  /** The billing details were just saved, so a difference in them is meant. */
  rebill?: boolean;
  /** The reference of a group's member whose name was just corrected. Other names stay as they were invoiced. */
  renamed?: string;
  /** A payment was corrected, so an invoice may call paid what is not. */
  isCorrection?: boolean;
};

type StandingInvoice = Standing & { code: string; content: InvoiceContent };

export function isInvoiceDue(
  settings: RegistrationSettings,
  rows: Pick<RegistrationRow, "status" | "charged">[],
): boolean {
  const statuses = rows.filter(({ charged }) => charged > 0).map(({ status }) => status);
  if (statuses.some((status) => status !== "held" && status !== "pending")) return true;
  return settings.invoiceAtOnce && statuses.length > 0 && !statuses.includes("pending");
}

export function standingInvoices(invoices: Invoice[]): StandingInvoice[] {
  const read = invoices.map((invoice) => ({ ...invoice, content: invoiceContent.parse(invoice.content) }));
  return read
    .filter(({ kind }) => kind === "invoice")
    .map(({ id, code, content }) => {
      const credited = read.filter(({ correctsId }) => correctsId === id).flatMap((note) => note.content.lines);
      return { id, code, content, lines: without(content.lines, negated(credited)) };
    })
    .filter(({ lines }) => totalOf(lines) > 0);
}

function namedAsInvoiced(lines: Line[], standing: StandingInvoice[], renamed?: string): Line[] {
  const seats = standing.flatMap((invoice) => invoice.lines.flatMap(({ seat }) => seat ?? []));
  return lines.map((line) => {
    const seat = seats.find(({ reference }) => reference === line.seat?.reference && reference !== renamed);
    return seat ? { ...line, seat } : line;
  });
}

/** `paid` is what is left for the new invoice, since money counts for the oldest first. */
type Plan = { credits: Draft[]; invoice: InvoiceContent | null; waits: boolean; paid: number };

/** For the ordinary invoice, or the one for social events. */
function planPart(
  locked: LockedRegistrations,
  billing: Billing,
  standing: StandingInvoice[],
  wanted: Line[],
  isSocial: boolean,
  options: InvoiceOptions,
): Plan {
  const drafted = (buyer: InvoiceContent["buyer"], lines: Line[]): InvoiceContent =>
    draftInvoice(locked, headOf(billing), buyer, lines);
  const { charged } = sumsOf(billing);
  const [typed, invoiced] = [buyerFor(billing, isSocial), standing.at(-1)?.content.buyer];
  const isNewBuyer = options.rebill && invoiced && !isDeepStrictEqual(invoiced, typed);
  const paid = paidByPart(billing.rows)[isSocial ? "social" : "ordinary"];
  const calledPaid = sum(standing.map(({ content, lines }) => Math.min(content.terms?.paid ?? 0, totalOf(lines))));
  const startsAfresh =
    (isNewBuyer || (options.isCorrection && calledPaid > paid)) && !gapIn(locked, drafted(typed, wanted), charged);
  const { credits, added } = (startsAfresh ? startAfresh : planInvoices)(standing, wanted);

  const notes = credits.flatMap(({ id, lines }) =>
    standing
      .filter((one) => one.id === id)
      .map(({ code, content, lines: before }): Draft => {
        const terms = content.terms ?? { ...drafted(content.buyer, lines).terms, isReverseCharge: false };
        const isPartial = totalOf(lines) < totalOf(content.lines);
        const note = {
          ...content,
          lines: negated(lines),
          corrects: code,
          terms: {
            ...terms,
            paid: 0,
            paidOn: null,
            adds: [],
            isPartial,
            standing: taxLines(before).map(({ rate, gross }) => ({ rate, gross })),
          },
        };
        return { ...recordsOf(billing), correctsId: id, content: invoiceContent.parse(note) };
      }),
  );
  if (added.length === 0) return { credits: notes, invoice: null, waits: false, paid: 0 };
  const invoice = drafted(typed.address || !invoiced ? typed : invoiced, added);
  const remaining = standing.filter(
    ({ id, lines }) => totalOf(credits.find((one) => one.id === id)?.lines ?? []) < totalOf(lines),
  );
  if (invoice.terms) invoice.terms.adds = remaining.map(({ code }) => code);
  const waits = gapIn(locked, invoice, charged) !== null;
  return {
    credits: notes,
    invoice: waits ? null : invoice,
    waits,
    paid: paid - totalOf([...standing, ...notes.map(({ content }) => content)].flatMap(({ lines }) => lines)),
  };
}

async function lastPaymentDay({ tx }: LockedRegistrations, billing: Billing): Promise<string | null> {
  const payments = trueMovements(await tx.ledgerEntry.findMany({ where: recordsOf(billing) })).filter(
    ({ amount }) => amount < 0,
  );
  return (
    payments
      .map(({ day }) => day)
      .sort()
      .at(-1) ?? null
  );
}

/** Returns the ids of the documents that it issued. */
export async function reconcileInvoices(
  locked: LockedRegistrations,
  billing: Billing,
  options: InvoiceOptions,
): Promise<string[]> {
  const { tx, settings } = locked;
  const stored = await tx.invoice.findMany({ where: recordsOf(billing), orderBy: { number: "asc" } });
  const standing = standingInvoices(stored);
  const isDue = standing.length > 0 || options.invoiceNow || isInvoiceDue(settings, billing.rows);
  const wanted = isDue ? namedAsInvoiced(billedLines(billing), standing, options.renamed) : [];
  const plans = byInvoice(wanted).map((lines, at) => {
    const isSocial = at === 1;
    const alike = standing.filter((invoice) => Boolean(invoice.lines[0]?.isSocial) === isSocial);
    return planPart(locked, billing, alike, lines, isSocial, options);
  });
  const credits = plans.flatMap((plan) => plan.credits);
  const invoices = plans.flatMap(({ invoice }) => invoice ?? []);
  for (const { invoice, paid } of plans)
    if (invoice && paid > 0) markPaid(invoice, paid, await lastPaymentDay(locked, billing));

  const invoiceWaits = plans.some(({ waits }) => waits);
  const outdated = billing.rows.filter((row) => row.invoiceWaits !== invoiceWaits).map(({ id }) => id);
  if (outdated.length > 0)
    await tx.registration.updateMany({ where: { id: { in: outdated } }, data: { invoiceWaits } });

  for (const { lines, buyer, corrects, terms } of [...credits.map(({ content }) => content), ...invoices]) {
    const total = totalOf(lines);
    const isSocial = Boolean(lines[0]?.isSocial);
    locked.issued?.push({
      total,
      corrects,
      isSocial,
      buyer: buyer.name,
      due: total - (terms?.paid ?? 0),
      isFirst: stored.length === 0,
    });
  }
  return [
    ...(await issue(locked, "creditNote", credits)),
    ...(await issue(
      locked,
      "invoice",
      invoices.map((content) => ({ ...recordsOf(billing), content })),
    )),
  ];
}
