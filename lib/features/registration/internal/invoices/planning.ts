// Which credit notes and invoices bring what has been invoiced into line with what is charged. Nothing is stored here.

import { type Line, totalOf } from "@/lib/features/registration/schema/pricing";

/** What credit notes have left of an invoice. */
export type Standing = { id: string; lines: Line[] };
export type InvoicePlan = { credits: Standing[]; added: Line[] };

/** These are amounts that follow from other lines, and not a number of things. */
const isDerived = ({ key }: Line): boolean => key === "discount" || key === "cancellation";

const identityOf = (line: Line): string =>
  JSON.stringify([
    line.seat?.reference,
    line.seat?.name,
    line.key,
    line.label,
    line.taxRate,
    line.stay?.arrival,
    line.stay?.departure,
    isDerived(line) || line.unitPrice,
  ]);
const sizeOf = (line: Line): number => (isDerived(line) ? Math.abs(line.unitPrice) : line.quantity);
const resized = (line: Line, size: number): Line =>
  isDerived(line) ? { ...line, unitPrice: Math.sign(line.unitPrice) * size } : { ...line, quantity: size };

/** What `lines` have beyond `taken`. Where several are alike, the earlier ones go first. */
export function without(lines: Line[], taken: Line[]): Line[] {
  return subtract([lines], taken)[0] ?? [];
}

function subtract(lists: Line[][], taken: Line[]): Line[][] {
  const sizes = new Map<string, number>();
  for (const line of taken) sizes.set(identityOf(line), (sizes.get(identityOf(line)) ?? 0) + sizeOf(line));
  return lists.map((lines) =>
    lines.flatMap((line) => {
      const left = sizes.get(identityOf(line)) ?? 0;
      sizes.set(identityOf(line), Math.max(0, left - sizeOf(line)));
      return sizeOf(line) > left ? resized(line, sizeOf(line) - left) : [];
    }),
  );
}

export const negated = (lines: Line[]): Line[] => lines.map((line) => ({ ...line, unitPrice: 0 - line.unitPrice }));

export const startAfresh = (standing: Standing[], wanted: Line[]): InvoicePlan => ({
  credits: standing,
  added: totalOf(wanted) > 0 ? wanted : [],
});

/** Credits only what has gone, and invoices only what is new. A change that no such documents can state starts afresh. */
export function planInvoices(standing: Standing[], wanted: Line[]): InvoicePlan {
  const gone = subtract(
    standing.map(({ lines }) => lines),
    wanted,
  );
  const credits = standing.map(({ id }, at) => ({ id, lines: gone[at] ?? [] }));
  const added = without(
    wanted,
    standing.flatMap(({ lines }) => lines),
  );
  const isSound = standing.every(({ lines }, at) => {
    const credited = totalOf(gone[at] ?? []);
    return credited >= 0 && credited <= totalOf(lines);
  });
  if (!isSound || totalOf(added) < 0) return startAfresh(standing, wanted);
  return { credits: credits.filter(({ lines }) => totalOf(lines) > 0), added: totalOf(added) > 0 ? added : [] };
}
