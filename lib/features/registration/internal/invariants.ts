import { sum } from "@/lib/core/money/money";
import { db, type Tx } from "@/lib/platform/db/client";
import { totalOf } from "../schema/pricing";
import { BOOKED, SEATED } from "../schema/rows";
import { invoiceContent, storedLines } from "../schema/stored";
import { countExtras } from "./seats";

async function violations(tx: Tx, conferenceId: string): Promise<string[]> {
  const settings = await tx.registrationSettings.findUnique({ where: { conferenceId }, include: { extras: true } });
  if (!settings) return [];
  const rows = await tx.registration.findMany({
    where: { conferenceId },
    include: { ledger: true, invoices: true, cardPayments: true },
  });
  const problems: string[] = [];
  const expect = (holds: boolean, problem: string): unknown => holds || problems.push(problem);

  const seated = rows.filter(({ status }) => SEATED.includes(status)).length;
  expect(seated <= (settings.capacity ?? seated), `${seated} seats are taken, of ${settings.capacity}`);
  const taken = await countExtras(tx, conferenceId);
  for (const { id, name, capacity } of settings.extras)
    expect(capacity === null || (taken.get(id) ?? 0) <= capacity, `${name} is oversold`);

  for (const [kind, last] of [
    ["invoice", settings.lastInvoice],
    ["creditNote", settings.lastCreditNote],
  ] as const) {
    const numbers = rows.flatMap(({ invoices }) =>
      invoices.filter((one) => one.kind === kind).map(({ number }) => number),
    );
    expect(
      numbers.length === last && numbers.sort((a, b) => a - b).every((number, at) => number === at + 1),
      `${kind} numbers have a gap`,
    );
  }

  for (const { reference, status, ledger, invoices, cardPayments, charged, paid, balance, ...row } of rows) {
    const check = (holds: boolean, problem: string): unknown => expect(holds, `${reference}: ${problem}`);
    const total = (entries: typeof ledger): number => sum(entries.map(({ amount }) => amount));
    check(total(ledger) === balance, "the ledger does not add up to the balance");
    check(total(ledger.filter(({ kind }) => kind === "charge")) === charged, "the charges differ from the ledger");
    check(totalOf(storedLines.parse(row.billed)) === charged, "the charges differ from the billed lines");
    check(
      !BOOKED.includes(status) || totalOf(storedLines.parse(row.lines)) === charged,
      "the order is not what is charged",
    );
    check(
      status !== "held" || (balance > 0 && (paid > 0 || row.expiresAt !== null)),
      "the hold is paid, or never ends",
    );
    const byCard = sum(cardPayments.map(({ received, refunded }) => refunded - received));
    check(total(ledger.filter(({ method }) => method === "card")) === byCard, "card payments differ from the ledger");

    const standing = invoices.filter(
      ({ id, kind }) => kind === "invoice" && !invoices.some(({ correctsId }) => correctsId === id),
    );
    const invoiced = sum(invoices.map((one) => one.total));
    const isDue = status === "confirmed" && settings.issuerName !== "";
    check(standing.length <= 1, "more than one invoice stands");
    check(
      invoiced === (standing.length > 0 || isDue ? charged : 0),
      "invoices and credit notes differ from the charges",
    );
    for (const one of invoices)
      check(totalOf(invoiceContent.parse(one.content).lines) === one.total, `the lines of ${one.code} do not add up`);
  }
  return problems;
}

/** What is wrong with a conference's seats, ledger and invoices, for an operator to read. Empty when all is well. */
export function checkRegistrationInvariants(conferenceId: string): Promise<string[]> {
  return db().$transaction((tx) => violations(tx, conferenceId), {
    isolationLevel: "RepeatableRead",
    timeout: 120_000,
  });
}
