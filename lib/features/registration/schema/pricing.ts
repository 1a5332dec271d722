// Knows no database, so the form's running total and the server's charge come from the same code.

import { share, sum, taxWithin } from "@/lib/core/money/money";
import { eachDay } from "@/lib/core/time/wall-clock";

/** The nights run from the day of arrival to the eve of the departure. */
export type Stay = { arrival: string; departure: string };

export type Line = {
  key: string;
  label: string;
  quantity: number;
  unitPrice: number;
  taxRate: number;
  /** Belongs on the invoice for social events. */
  isSocial?: true;
  stay?: Stay;
  /** On a group's invoice: whose it is, by their registration's reference. */
  seat?: { reference: string; name: string };
};

export type Item = {
  id: string;
  name: string;
  description: string;
  price: number;
  taxRate: number;
  isSocial?: boolean;
};

/** For a type of room. `left` has the free places of each night, if they are limited. */
export type Lodging = Stay & { left: Record<string, number> | null };

/** What one person can order, at the prices that apply to them. */
export type PriceList = {
  currency: string;
  categories: (Item & { needsApproval: boolean })[];
  /** `left` counts the person's own places as free. */
  extras: (Item & { left: number | null; lodging: Lodging | null })[];
  companion: Item & { most: number };
};

export type Discount = { code: string; percent: number | null; amount: number | null; coversExtras: boolean };

export type Order = {
  categoryId: string | null;
  companions: number;
  extras: Record<string, number>;
  stays: Record<string, Stay>;
  discount: Discount | null;
};

export type TaxLine = { rate: number; net: number; tax: number; gross: number };

export function totalOf(lines: Line[]): number {
  return sum(lines.map(({ quantity, unitPrice }) => quantity * unitPrice));
}

/** With `before`, what the lines add to the tax of those amounts. */
export function taxLines(lines: Line[], before: Pick<TaxLine, "rate" | "gross">[] = []): TaxLine[] {
  const rates = [...new Set(lines.map(({ taxRate }) => taxRate))].sort((a, b) => b - a);
  return rates.map((rate) => {
    const gross = totalOf(lines.filter(({ taxRate }) => taxRate === rate));
    const base = before.find((one) => one.rate === rate)?.gross ?? 0;
    const tax = taxWithin(base + gross, rate) - taxWithin(base, rate);
    return { rate, gross, tax, net: gross - tax };
  });
}

export const nightsOf = ({ arrival, departure }: Stay): string[] =>
  arrival < departure ? eachDay(arrival, departure).slice(0, -1) : [];

/** The lines of the ordinary invoice, and those of the one for social events. */
export const byInvoice = (lines: Line[]): Line[][] => [
  lines.filter(({ isSocial }) => !isSocial),
  lines.filter(({ isSocial }) => isSocial),
];

/** One line for each invoice and tax rate among `lines`, so that what is derived from them is billed as they are. */
export function derivedLines(lines: Line[], key: string, label: string, amountOf: (gross: number) => number): Line[] {
  return byInvoice(lines)
    .flatMap((part) =>
      taxLines(part).map(({ rate, gross }) => ({
        ...{ key, label, quantity: 1, unitPrice: amountOf(gross), taxRate: rate },
        ...(part[0]?.isSocial && { isSocial: true as const }),
      })),
    )
    .filter(({ unitPrice }) => unitPrice !== 0);
}

/** For a buyer who is charged no tax. Rounding must not leave a waived order with a total below nothing. */
export function withoutTax(lines: Line[]): Line[] {
  const net = (line: Line): Line => ({ ...line, unitPrice: line.unitPrice - taxWithin(line.unitPrice, line.taxRate) });
  return byInvoice(lines).flatMap((part) =>
    part.map((line) => {
      if (line.key !== "discount") return { ...net(line), taxRate: 0 };
      const covered = part.filter(({ key, taxRate }) => key !== "discount" && taxRate === line.taxRate);
      return { ...line, unitPrice: share(totalOf(covered.map(net)), line.unitPrice, totalOf(covered)), taxRate: 0 };
    }),
  );
}

function discountLines(lines: Line[], { code, percent, amount }: Discount): Line[] {
  let left = amount ?? 0;
  return derivedLines(lines, "discount", code, (gross) => {
    const taken = percent === null ? Math.min(left, gross) : share(gross, percent, 100);
    left -= taken;
    return -taken;
  });
}

export function priceOrder(list: PriceList, order: Order): Line[] {
  const line = ({ id, name, price, taxRate, isSocial }: Item, places: number): Line[] => {
    const stay = order.stays[id];
    const quantity = stay ? places * nightsOf(stay).length : places;
    if (quantity === 0) return [];
    return [
      {
        key: id,
        label: name,
        quantity,
        unitPrice: price,
        taxRate,
        ...(isSocial && { isSocial }),
        ...(stay && { stay }),
      },
    ];
  };
  const fee = list.categories.flatMap((category) => line(category, category.id === order.categoryId ? 1 : 0));
  const all = [
    ...fee,
    ...line(list.companion, order.companions),
    ...list.extras.flatMap((extra) => line(extra, order.extras[extra.id] ?? 0)),
  ];
  return order.discount ? [...all, ...discountLines(order.discount.coversExtras ? all : fee, order.discount)] : all;
}
