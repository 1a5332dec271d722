// Knows no database, so the form's running total and the server's charge come from the same code.
import { share, sum, taxWithin } from "@/lib/core/money/money";

export type Line = { key: string; label: string; quantity: number; unitPrice: number; taxRate: number };

export type Item = { id: string; name: string; description: string; price: number; taxRate: number };

/** What one person can order, at the prices that apply to them. */
export type PriceList = {
  currency: string;
  categories: (Item & { needsApproval: boolean })[];
  /** `left` counts the person's own places as free. */
  extras: (Item & { left: number | null })[];
  companion: Item & { most: number };
};

export type Discount = { code: string; percent: number | null; amount: number | null; coversExtras: boolean };

export type Order = {
  categoryId: string | null;
  companions: number;
  extras: Record<string, number>;
  discount: Discount | null;
};

export type TaxLine = { rate: number; net: number; tax: number; gross: number };

export function totalOf(lines: Line[]): number {
  return sum(lines.map(({ quantity, unitPrice }) => quantity * unitPrice));
}

export function taxLines(lines: Line[]): TaxLine[] {
  const rates = [...new Set(lines.map(({ taxRate }) => taxRate))].sort((a, b) => b - a);
  return rates.map((rate) => {
    const gross = totalOf(lines.filter(({ taxRate }) => taxRate === rate));
    const tax = taxWithin(gross, rate);
    return { rate, gross, tax, net: gross - tax };
  });
}

/** One line for each tax rate among `lines`, so that what is derived from them is taxed as they are. */
export function derivedLines(lines: Line[], key: string, label: string, amountOf: (gross: number) => number): Line[] {
  return taxLines(lines)
    .map(({ rate, gross }) => ({ key, label, quantity: 1, unitPrice: amountOf(gross), taxRate: rate }))
    .filter(({ unitPrice }) => unitPrice !== 0);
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
  const line = ({ id, name, price, taxRate }: Item, quantity: number): Line[] =>
    quantity > 0 ? [{ key: id, label: name, quantity, unitPrice: price, taxRate }] : [];
  const fee = list.categories.flatMap((category) => line(category, category.id === order.categoryId ? 1 : 0));
  const all = [
    ...fee,
    ...line(list.companion, order.companions),
    ...list.extras.flatMap((extra) => line(extra, order.extras[extra.id] ?? 0)),
  ];
  return order.discount ? [...all, ...discountLines(order.discount.coversExtras ? all : fee, order.discount)] : all;
}
