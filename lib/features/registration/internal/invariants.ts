import { sum } from "@/lib/core/money/money";
import { groupBy } from "@/lib/core/text/group-by";
import type { Invoice, LedgerEntry, Registration, Tx } from "@/lib/platform/db/client";
import { db } from "@/lib/platform/db/client";
import { sumsOf } from "../schema/billing";
import { totalOf } from "../schema/pricing";
import { BOOKED, SEATED } from "../schema/rows";
import { invoiceContent, storedLines } from "../schema/stored";
import { bookedOf } from "./payments/cards";
import { trueMovements } from "./payments/movements";
import { countExtras } from "./seats";
import { chargedLines } from "./settling";

type Row = Registration & { ledger: LedgerEntry[] };
type Check = (holds: boolean, problem: string) => unknown;

const total = (entries: LedgerEntry[]): number => sum(entries.map(({ amount }) => amount));

function checkRow({ status, ledger, charged, paid, balance, ...row }: Row, check: Check): void {
  check(total(ledger) === balance, "the ledger does not add up to the balance");
  check(total(ledger.filter(({ kind }) => kind === "charge")) === charged, "the charges differ from the ledger");
  check(totalOf(storedLines.parse(row.billed)) === charged, "the charges differ from the billed lines");
  check(!BOOKED.includes(status) || totalOf(chargedLines(row)) === charged, "the order is not what is charged");
  check(
    status !== "held" || (balance > 0 && (paid > 0 || row.paymentPending || row.expiresAt !== null)),
    "the hold is paid, or never ends",
  );
}

/** For a group, or for a registration while it is in none. */
function checkBilling(rows: Row[], ledger: LedgerEntry[], invoices: Invoice[], hasIssuer: boolean, check: Check): void {
  const { charged, paid } = sumsOf({ rows });
  check(total(trueMovements(ledger)) === 0 - paid, "the receipt differs from what is paid");
  check(
    !(rows.some(({ balance }) => balance > 0) && rows.some(({ balance }) => balance < 0)),
    "one member owes what another has too much",
  );
  check(
    rows.every((row) => row.socialPaid >= 0 && row.socialPaid <= row.paid),
    "more counts for social events than was paid",
  );
  const invoiced = sum(invoices.map((one) => one.total));
  const isDue = invoiced > 0 || (hasIssuer && rows.some((row) => row.status === "confirmed" && row.charged > 0));
  const waits = rows.some(({ invoiceWaits }) => invoiceWaits);
  check(
    waits ? invoiced < charged : invoiced === (isDue ? charged : 0),
    "invoices and credit notes differ from the charges",
  );
  for (const one of invoices)
    check(totalOf(invoiceContent.parse(one.content).lines) === one.total, `the lines of ${one.code} do not add up`);
}

async function violations(tx: Tx, conferenceId: string): Promise<string[]> {
  const settings = await tx.registrationSettings.findUnique({
    where: { conferenceId },
    include: { extras: true, invoices: true },
  });
  if (!settings) return [];
  const rows = await tx.registration.findMany({ where: { conferenceId }, include: { ledger: true } });
  const groups = await tx.registrationGroup.findMany({ where: { conferenceId }, include: { ledger: true } });
  const cards = await tx.cardPayment.findMany({ where: { registration: { conferenceId } } });
  const problems: string[] = [];
  const expect: Check = (holds, problem) => holds || problems.push(problem);
  const about =
    ({ reference }: { reference: string }): Check =>
    (holds, problem) =>
      expect(holds, `${reference}: ${problem}`);

  const seated = rows.filter(({ status }) => SEATED.includes(status)).length;
  expect(seated <= (settings.capacity ?? seated), `${seated} seats are taken, of ${settings.capacity}`);
  const taken = await countExtras(tx, conferenceId);
  for (const { id, name, capacity } of settings.extras)
    expect(capacity === null || (taken.get(id) ?? 0) <= capacity, `${name} is oversold`);

  for (const [kind, last] of [
    ["invoice", settings.lastInvoice],
    ["creditNote", settings.lastCreditNote],
  ] as const) {
    const numbers = settings.invoices.filter((one) => one.kind === kind).map(({ number }) => number);
    expect(
      numbers.length === last && numbers.sort((a, b) => a - b).every((number, at) => number === at + 1),
      `${kind} numbers have a gap`,
    );
  }
  const byCard = rows.flatMap(({ ledger }) => ledger.filter(({ method }) => method === "card"));
  expect(total(byCard) + sum(cards.map(bookedOf)) === 0, "card payments differ from the ledger");

  const hasIssuer = settings.issuerName !== "";
  const invoices = groupBy(settings.invoices, ({ registrationId, groupId }) => registrationId ?? groupId);
  const members = groupBy(rows, ({ groupId }) => groupId);
  for (const row of rows) {
    checkRow(row, about(row));
    checkBilling(
      row.groupId ? [] : [row],
      row.ledger.filter(({ groupId }) => !groupId),
      invoices.get(row.id) ?? [],
      hasIssuer,
      about(row),
    );
  }
  for (const group of groups)
    checkBilling(members.get(group.id) ?? [], group.ledger, invoices.get(group.id) ?? [], hasIssuer, about(group));
  return problems;
}

/** What is wrong with a conference's seats, ledger and invoices, for an operator to read. Empty when all is well. */
export function checkRegistrationInvariants(conferenceId: string): Promise<string[]> {
  return db().$transaction((tx) => violations(tx, conferenceId), {
    isolationLevel: "RepeatableRead",
    timeout: 120_000,
  });
}
