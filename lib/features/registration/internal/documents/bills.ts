// Invoices, credit notes, pro-forma invoices and receipts.

import { formatLocale } from "@/lib/core/i18n/locales";
import { formatDay, formatDays } from "@/lib/core/time/format";
import { taxLines, totalOf } from "@/lib/features/registration/schema/pricing";
import type { InvoiceContent } from "@/lib/features/registration/schema/stored";
import type { LedgerEntry } from "@/lib/platform/db/client";
import type { TypstProject } from "@/lib/platform/pdf/source";
import { documentProject, type Letterhead } from "./paper";

export type Bill = {
  kind: "invoice" | "creditNote" | "proforma" | "receipt";
  code: string | null;
  day: string;
  content: InvoiceContent;
  /** For a receipt or a pro-forma. An invoice never changes, so it says nothing of payments. */
  movements?: LedgerEntry[];
};

export function billProject(paper: Letterhead, { kind, code, day, content, movements }: Bill): TypstProject {
  const { t, money, locale } = paper;
  const { lines, seller, buyer, event } = content;
  const taxName = content.taxName || t("registration.pdf.tax");
  const percent = (rate: number): string => `${(rate / 100).toLocaleString(formatLocale(locale))}\u202f%`;
  const party = (
    label: string,
    { name, address, taxId }: InvoiceContent["seller"],
  ): Record<string, string | string[]> => ({
    label,
    name,
    lines: [...address.split("\n"), taxId && `${t("registration.form.billingTaxId")}: ${taxId}`].filter(Boolean),
  });
  const total = totalOf(lines);
  const payments = (movements ?? []).map(({ kind, day, method, amount }) => [
    [formatDay(day, locale), t(`registration.ledger.${kind}`), method && t(`registration.methods.${method}`)]
      .filter(Boolean)
      .join(" · "),
    money(-amount),
  ]);
  const balance = (movements ?? []).reduce((owed, { amount }) => owed + amount, total);
  const isPayable = (kind === "invoice" || kind === "proforma") && content.bankDetails !== "";
  return documentProject(paper, "bill", {
    title: t(`registration.documents.${kind}`),
    facts: [
      [t("registration.pdf.number"), code],
      [t("registration.pdf.date"), formatDay(day, locale)],
      [t("registration.pdf.corrects"), content.corrects],
      [t("registration.own.reference"), content.reference],
      [t("registration.form.billingOrder"), buyer.order],
    ].filter(([, value]) => value),
    parties: [party(t("registration.pdf.from"), seller), party(t("registration.pdf.to"), buyer)],
    subject: t("registration.pdf.subject", {
      name: buyer.attendee,
      event: [event.name, event.city, formatDays(event, locale)].filter(Boolean).join(", "),
    }),
    columns: [
      t("registration.money.item"),
      t("registration.money.quantity"),
      t("registration.pdf.unitPrice"),
      taxName,
      t("registration.money.amount"),
    ],
    rows: lines.map(({ key, label, quantity, unitPrice, taxRate }) => [
      key === "discount" ? t("registration.form.discount", { code: label }) : label,
      String(quantity),
      money(unitPrice),
      percent(taxRate),
      money(quantity * unitPrice),
    ]),
    taxes: taxLines(lines).flatMap(({ rate, net, tax }) => [
      [t("registration.pdf.net", { rate: percent(rate) }), money(net)],
      [`${taxName} ${percent(rate)}`, money(tax)],
    ]),
    total: [`${t("registration.form.total")} (${content.currency})`, money(total)],
    payments,
    balance:
      payments.length > 0
        ? [t(balance < 0 ? "registration.own.credit" : "registration.own.toPay"), money(Math.abs(balance))]
        : null,
    notes: [
      kind === "proforma" || kind === "receipt" ? t("registration.pdf.notAnInvoice") : "",
      content.note,
      isPayable ? `${t("registration.pdf.howToPay", { reference: content.reference })}\n${content.bankDetails}` : "",
    ].filter(Boolean),
  });
}
