// Whose a payment is: the ordinary invoice's or that for social events, and in a group, which member's.

import { sum } from "@/lib/core/money/money";
import { keeperOf, sumsOf } from "../schema/billing";
import { byInvoice, totalOf } from "../schema/pricing";
import type { RegistrationRow } from "../schema/rows";
import { storedLines } from "../schema/stored";

type Parts = { ordinary: number; social: number };
type Account = Pick<RegistrationRow, "paid" | "socialPaid"> & { billed: unknown };

function chargesOf({ billed }: Account): Parts {
  const [ordinary = 0, social = 0] = byInvoice(storedLines.parse(billed)).map(totalOf);
  return { ordinary, social };
}

export const paymentsOf = ({ paid, socialPaid }: Omit<Account, "billed">): Parts => ({
  ordinary: Math.max(0, paid - socialPaid),
  social: socialPaid,
});

const added = (parts: Parts[]): Parts => ({
  ordinary: sum(parts.map(({ ordinary }) => ordinary)),
  social: sum(parts.map(({ social }) => social)),
});

export const paidByPart = (rows: Omit<Account, "billed">[]): Parts => added(rows.map(paymentsOf));

function dueOf(rows: Account[]): Parts {
  const [charged, paid] = [added(rows.map(chargesOf)), paidByPart(rows)];
  return { ordinary: Math.max(0, charged.ordinary - paid.ordinary), social: Math.max(0, charged.social - paid.social) };
}

/**
 * What counts for social events once `movements` are booked. Money pays the fees first, unless it names the social invoice or
 * is exactly what that lacks. What has counted for it stays there. `first` is the member for whom the money came.
 */
export function socialPaidAfter(
  rows: Account[],
  movements: { amount: number; isSocial?: boolean }[],
  first?: Account,
): number {
  const charged = added(rows.map(chargesOf));
  if (charged.social === 0) return 0;
  const due = dueOf(first ? [first] : rows);
  let social = paidByPart(rows).social;
  for (const { amount, isSocial } of movements) {
    if (amount < 0) social += -amount <= social ? amount : 0;
    else if (isSocial || (amount === due.social && amount !== due.ordinary)) social += amount;
    else social += Math.max(0, Math.min(due.social, amount - due.ordinary));
  }
  const paid = sum([...rows.map((row) => row.paid), ...movements.map(({ amount }) => amount)]);
  const ordinary = Math.min(charged.ordinary, paid - Math.min(social, charged.social, paid));
  return Math.min(charged.social, paid - ordinary);
}

/** Nobody loses what they have unless the total falls short. New money goes to `firstId`, then to those who may pay, in order. */
function shareOut(rows: RegistrationRow[], part: keyof Parts, total: number, firstId?: string): Map<string, number> {
  const rank = ({ id, status }: RegistrationRow): number => (id === firstId ? 0 : status === "pending" ? 2 : 1);
  const shares = new Map(rows.map(({ id }) => [id, 0]));
  let left = total;
  const give = (id: string, upTo: number): void => {
    const more = Math.max(0, Math.min(left, upTo - (shares.get(id) ?? 0)));
    shares.set(id, (shares.get(id) ?? 0) + more);
    left -= more;
  };
  for (const row of rows) give(row.id, Math.min(paymentsOf(row)[part], chargesOf(row)[part]));
  for (const row of rows.toSorted((a, b) => rank(a) - rank(b))) give(row.id, chargesOf(row)[part]);
  // What is left over is the keeper's.
  const keeper = keeperOf(rows);
  if (keeper) give(keeper.id, total);
  return shares;
}

/** How much of a group's money each member has once `movements` are booked. */
export function allocate(
  rows: RegistrationRow[],
  movements: { amount: number; isSocial?: boolean }[],
  firstId?: string,
): (row: RegistrationRow) => Omit<Account, "billed"> {
  const total = sumsOf({ rows }).paid + sum(movements.map(({ amount }) => amount));
  const social = socialPaidAfter(
    rows,
    movements,
    rows.find(({ id }) => id === firstId),
  );
  const [fees, events] = [
    shareOut(rows, "ordinary", total - social, firstId),
    shareOut(rows, "social", social, firstId),
  ];
  return ({ id }) => ({ paid: (fees.get(id) ?? 0) + (events.get(id) ?? 0), socialPaid: events.get(id) ?? 0 });
}
