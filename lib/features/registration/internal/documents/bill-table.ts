// The table of a bill.

import { formatLocale } from "@/lib/core/i18n/locales";
import { decimalsOf, taxWithin } from "@/lib/core/money/money";
import { lineLabel } from "@/lib/features/registration/schema/line-label";
import type { Line } from "@/lib/features/registration/schema/pricing";
import { taxLines, totalOf } from "@/lib/features/registration/schema/pricing";
import type { InvoiceContent } from "@/lib/features/registration/schema/stored";
import type { Letterhead } from "./paper";

type Table = { columns: string[]; rows: string[][]; taxes: string[][] };

function wordsFor(
  { t, money, locale }: Letterhead,
  content: InvoiceContent,
): { taxName: string; percent: (rate: number) => string; label: (line: Line) => string; taxes: string[][] } {
  const taxName = content.taxName || t("registration.pdf.tax");
  const percent = (rate: number): string => `${(rate / 100).toLocaleString(formatLocale(locale))}\u202f%`;
  const discount = (code: string): string => t("registration.form.discount", { code });
  const taxes = taxLines(content.lines, content.terms?.standing).flatMap(({ rate, net, tax }) => [
    [t("registration.pdf.net", { rate: percent(rate) }), money(net)],
    [`${taxName} ${percent(rate)}`, money(tax)],
  ]);
  return {
    taxName,
    percent,
    taxes,
    label: (line) => [line.seat?.name, lineLabel(line, { discount, locale })].filter(Boolean).join(": "),
  };
}

/** For invoices without `terms`, which must go on printing as they did. */
export function grossTable(paper: Letterhead, content: InvoiceContent): Table {
  const { t, money } = paper;
  const { taxName, percent, label, taxes } = wordsFor(paper, content);
  return {
    columns: [
      t("registration.money.item"),
      t("registration.money.quantity"),
      t("registration.pdf.unitPrice"),
      taxName,
      t("registration.money.amount"),
    ],
    rows: content.lines.map((line) => [
      label(line),
      String(line.quantity),
      money(line.unitPrice),
      percent(line.taxRate),
      money(totalOf([line])),
    ]),
    taxes,
  };
}

/** Rounded so that the lines of each rate add up to its taxable amount. */
function netAmounts({ lines, terms }: InvoiceContent): number[] {
  const soFar = new Map(terms?.standing?.map(({ rate, gross }) => [rate, gross]));
  return lines.map((line) => {
    const before = soFar.get(line.taxRate) ?? 0;
    const after = before + totalOf([line]);
    soFar.set(line.taxRate, after);
    return after - taxWithin(after, line.taxRate) - (before - taxWithin(before, line.taxRate));
  });
}

export function netTable(paper: Letterhead, content: InvoiceContent): Table {
  const { t, money, locale } = paper;
  const { currency, lines } = content;
  const { taxName, percent, label, taxes } = wordsFor(paper, content);
  const decimals = decimalsOf(currency);
  const precise = new Intl.NumberFormat(formatLocale(locale), {
    style: "currency",
    currency,
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals + 2,
  });
  const nets = netAmounts(content);
  return {
    columns: [
      t("registration.money.item"),
      t("registration.money.quantity"),
      t("registration.pdf.netPrice"),
      taxName,
      t("registration.pdf.netAmount"),
    ],
    rows: lines.map((line, at) => {
      const net = nets[at] ?? 0;
      const each = net / line.quantity;
      return [
        label(line),
        String(line.quantity),
        Number.isInteger(each) ? money(each) : precise.format(each / 10 ** decimals),
        percent(line.taxRate),
        money(net),
      ];
    }),
    taxes,
  };
}
