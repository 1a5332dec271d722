// Invoices, credit notes, pro-forma invoices and receipts.

import { sum } from "@/lib/core/money/money";
import { formatDay, formatDays } from "@/lib/core/time/format";
import { totalOf } from "@/lib/features/registration/schema/pricing";
import type { InvoiceContent } from "@/lib/features/registration/schema/stored";
import type { LedgerEntry } from "@/lib/platform/db/client";
import type { TypstProject } from "@/lib/platform/pdf/source";
import { epcPayload } from "../payments/bank-account";
import { grossTable, netTable } from "./bill-table";
import type { Letterhead } from "./paper";
import { documentProject } from "./paper";

export type Bill = {
  kind: "invoice" | "creditNote" | "proforma" | "receipt";
  code: string | null;
  day: string;
  content: InvoiceContent;
  /** For a receipt or a pro-forma. An invoice never changes, so it says only what was paid when it was issued. */
  movements?: LedgerEntry[];
};

/** With what each adds to the balance. */
function paymentsOf(
  { t, locale }: Letterhead,
  { content: { terms }, movements }: Bill,
): { label: string; amount: number }[] {
  if (movements)
    return movements.map(({ kind, reason, day, method, amount }) => ({
      label: [
        formatDay(day, locale),
        t(`registration.ledger.${reason ?? kind}`),
        method && t(`registration.methods.${method}`),
      ]
        .filter(Boolean)
        .join(" · "),
      amount,
    }));
  if (!terms?.paid) return [];
  const label = terms.paidOn
    ? t("registration.pdf.paidOn", { day: formatDay(terms.paidOn, locale) })
    : t("registration.own.paid");
  return [{ label, amount: -terms.paid }];
}

function factsOf({ t, locale }: Letterhead, { code, day, content }: Bill): (string | null)[][] {
  const { terms } = content;
  return [
    [t("registration.pdf.number"), code],
    [t("registration.pdf.date"), formatDay(day, locale)],
    [t("registration.pdf.supply"), terms ? formatDays(content.event, locale) : null],
    [t(terms?.isPartial ? "registration.pdf.correctsPart" : "registration.pdf.corrects"), content.corrects],
    [t("registration.pdf.adds"), terms?.adds.join(", ") ?? null],
    [t("registration.own.reference"), content.reference],
    [t("registration.form.billingOrder"), content.buyer.order],
  ].filter(([, value]) => value);
}

export function billProject(paper: Letterhead, bill: Bill): TypstProject {
  const { t, money, locale } = paper;
  const { kind, content } = bill;
  const { lines, seller, buyer, event, terms, reference } = content;
  const party = (
    label: string,
    { name, address, taxId }: InvoiceContent["seller"],
  ): Record<string, string | string[]> => ({
    label,
    name,
    lines: [...address.split("\n"), taxId && `${t("registration.form.billingTaxId")}: ${taxId}`].filter(Boolean),
  });

  const total = totalOf(lines);
  const payments = paymentsOf(paper, bill);
  const balance = total + sum(payments.map(({ amount }) => amount));
  const isPayable = (kind === "invoice" || kind === "proforma") && content.bankDetails !== "" && balance > 0;
  const qr = isPayable && terms?.account ? epcPayload(terms.account, balance, reference) : null;
  const isSimplified = kind === "invoice" && terms && !buyer.address;
  const subject = !terms ? "subject" : buyer.attendee ? "subjectOne" : "subjectGroup";

  const data = {
    title: t(isSimplified ? "registration.pdf.simplified" : `registration.documents.${kind}`),
    facts: factsOf(paper, bill),
    parties: [party(t("registration.pdf.from"), seller), party(t("registration.pdf.to"), buyer)],
    subject: t(`registration.pdf.${subject}`, {
      name: buyer.attendee,
      event: [event.name, event.city, formatDays(event, locale)].filter(Boolean).join(", "),
    }),
    ...(terms ? netTable : grossTable)(paper, content),
    total: [`${t("registration.form.total")} (${content.currency})`, money(total)],
    payments: payments.map(({ label, amount }) => [label, money(-amount)]),
    balance:
      payments.length > 0
        ? [t(balance < 0 ? "registration.own.credit" : "registration.own.toPay"), money(Math.abs(balance))]
        : null,
    notes: [
      kind === "proforma" || kind === "receipt" ? t("registration.pdf.notAnInvoice") : "",
      terms?.isReverseCharge ? t("registration.pdf.reverseCharge") : (terms?.exemptionNote ?? ""),
      content.note,
      isPayable ? `${t("registration.pdf.howToPay", { reference })}\n${content.bankDetails}` : "",
    ].filter(Boolean),
    qr: qr && t("registration.own.scanToPay"),
  };
  return documentProject(paper, "bill", data, qr ?? undefined);
}
