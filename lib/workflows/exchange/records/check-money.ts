import type { FieldProblems } from "@/lib/core/errors/refusal";
import { type Records, rowsOf } from "./sections";

/** Each registration's sums are its ledger's, and no invoice is ahead of the counter that numbers the next. */
export function checkMoney(records: Records | undefined): FieldProblems {
  const problems: FieldProblems = {};
  const sums = new Map<unknown, { charged: number; paid: number }>();
  for (const { registration, kind, amount } of rowsOf(records, "ledger")) {
    const sum = sums.get(registration) ?? { charged: 0, paid: 0 };
    if (kind === "charge") sum.charged += Number(amount);
    else sum.paid -= Number(amount);
    sums.set(registration, sum);
  }
  for (const [at, row] of rowsOf(records, "registrations").entries()) {
    for (const field of ["charged", "paid"] as const) {
      const sum = sums.get(row.id)?.[field] ?? 0;
      if (row[field] !== sum)
        problems[`records.registrations.${at}.${field}`] = { key: "bundle.notTheLedger", values: { sum: String(sum) } };
    }
  }
  const [settings] = rowsOf(records, "registering");
  for (const { kind, number } of rowsOf(records, "invoices")) {
    const counter = kind === "invoice" ? "lastInvoice" : "lastCreditNote";
    if (Number(number) > Number(settings?.[counter] ?? 0))
      problems[`records.registering.${counter}`] = { key: "errors.tooSmall", values: { min: Number(number) } };
  }
  return problems;
}
