// Matches a statement's lines to registrations. The preview and the import run the same plan.

import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import { sum } from "@/lib/core/money/money";
import { fold } from "@/lib/core/text/clean";
import { groupBy } from "@/lib/core/text/group-by";
import { fullName } from "@/lib/core/text/names";
import { daysBetween } from "@/lib/core/time/wall-clock";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Tx } from "@/lib/platform/db/client";
import { invoicesIn, quotedIn, RecordedLines, squeezed } from "../internal/payments/statement-matching";
import {
  readStatement,
  type Statement,
  type StatementLine,
  statementInput,
} from "../internal/payments/statement-reading";
import { BOOKED } from "../schema/rows";
import { bankLineOf } from "../schema/statement";
import { readRegistrationSettings } from "./rows";

/** A registration or a group. */
export type Payer = {
  id: string;
  groupId: string | null;
  reference: string;
  name: string;
  balance: number;
  isBooked: boolean;
};

export type PlannedLine = Omit<StatementLine, "everything"> & {
  key: string;
  /** How many entries the ledger has of this line, all of them taken back. */
  voided: number;
  isSocial: boolean;
  outcome: "exact" | "part" | "over" | "late" | "recorded" | "voided" | "similar" | "unmatched";
  shares: { payer: Payer; amount: number }[];
  /** By name, for a line without a usable reference, or whose payment may be there already. Never recorded unless chosen. */
  suggested: Payer | null;
};
export type StatementPreview = Omit<Statement, "lines"> & { currency: string; lines: PlannedLine[]; payers: Payer[] };

/** How far the day that someone noted may be from the bank's. */
const BOOKING_DAYS = 7;

const wordsOf = (text: string): string[] => fold(text).match(/[\p{L}\p{N}]+/gu) ?? [];

/** One transfer for several people is shared out only if it is exactly what they owe together. */
function sharesOf(amount: number, payers: Payer[], owes: (payer: Payer) => number): PlannedLine["shares"] {
  if (payers.length === 1) return payers.map((payer) => ({ payer, amount }));
  const shares = payers.map((payer) => ({ payer, amount: owes(payer) })).filter((one) => one.amount > 0);
  return sum(shares.map((one) => one.amount)) === amount ? shares : [];
}

async function readPayers(tx: Tx, conferenceId: string): Promise<Payer[]> {
  const named = { select: { givenName: true, familyName: true } };
  const rows = await tx.registration.findMany({
    where: { conferenceId },
    select: { id: true, groupId: true, reference: true, balance: true, status: true, person: named },
  });
  const groups = await tx.registrationGroup.findMany({
    where: { conferenceId, members: { some: {} } },
    include: { payer: named },
  });
  const people = rows.map(({ person, status, ...row }) => ({
    ...row,
    name: fullName(person),
    isBooked: BOOKED.includes(status),
  }));
  const members = groupBy(people, ({ groupId }) => groupId);
  return [
    ...people,
    ...groups.map(({ id, reference, billingName, payer }) => {
      const own = members.get(id) ?? [];
      const balance = sum(own.map((member) => member.balance));
      return {
        id,
        reference,
        balance,
        groupId: null,
        name: billingName || fullName(payer),
        isBooked: own.some(({ isBooked }) => isBooked),
      };
    }),
  ];
}

export async function plan(
  tx: Tx,
  conferenceId: string,
  lines: StatementLine[],
  chosen: Record<string, string>,
): Promise<{ lines: PlannedLine[]; payers: Payer[] }> {
  const payers = await readPayers(tx, conferenceId);
  const entries = await tx.ledgerEntry.findMany({
    where: { registration: { conferenceId }, kind: "payment", reason: null, method: { in: ["transfer", "link"] } },
    select: {
      registrationId: true,
      groupId: true,
      method: true,
      correction: { select: { id: true } },
      sourceKey: true,
      day: true,
      amount: true,
      note: true,
    },
  });
  const recorded = new RecordedLines(
    conferenceId,
    entries.filter(({ sourceKey, correction }) => sourceKey || !correction),
  );
  const invoices = await tx.invoice.findMany({
    where: { conferenceId, kind: "invoice" },
    select: { code: true, registrationId: true, groupId: true },
  });
  const byReference = new Map(payers.map((payer) => [squeezed(payer.reference), payer]));
  const byId = new Map(payers.map((payer) => [payer.id, payer]));
  const byInvoice = new Map(
    invoices.flatMap(({ code, registrationId, groupId }) => {
      const payer = byId.get(registrationId ?? groupId ?? "");
      return payer ? [[squeezed(code), payer] as const] : [];
    }),
  );
  const social = await tx.invoice.findMany({
    where: { conferenceId, kind: "invoice", content: { path: ["lines", "0", "isSocial"], equals: true } },
    select: { code: true },
  });
  const socialCodes = new Map(social.map(({ code }) => [squeezed(code), code]));
  const byLine = groupBy(entries, ({ sourceKey }) => sourceKey?.split(" ")[0]);
  const debtors = payers.filter(({ balance }) => balance > 0).map((payer) => ({ payer, words: wordsOf(payer.name) }));
  const received = new Map<Payer, number>();
  const owes = (payer: Payer): number => payer.balance - (received.get(payer) ?? 0);

  const byHand = new Set(
    entries.filter(({ sourceKey, method, correction }) => !correction && (method === "link" || !bankLineOf(sourceKey))),
  );
  const billed = (payer: Payer): Payer => byId.get(payer.groupId ?? "") ?? payer;
  /** A member's reference stands for the group, unless the money is no more than that member's part. */
  const meantBy = (named: Payer[], amount: number): Payer[] =>
    named[0] && named.length === 1 && amount <= owes(named[0]) ? named : [...new Set(named.map(billed))];
  /** A payment that was typed in or came with a list may be this very transfer. Each accounts for one line. */
  const takeSimilar = (day: string, { payer, amount }: PlannedLine["shares"][number]): boolean => {
    const entry = [...byHand].find(
      (one) =>
        [one.registrationId, one.groupId].some((id) => id === payer.id || id === billed(payer).id) &&
        -one.amount === amount &&
        (Math.abs(daysBetween(one.day, day)) <= BOOKING_DAYS || owes(payer) < amount),
    );
    return entry !== undefined && byHand.delete(entry);
  };

  const planLine = ({ everything, ...line }: StatementLine): PlannedLine => {
    const quoted = quotedIn(everything, byReference);
    const found = quoted.length > 0 ? quoted : invoicesIn(everything, byInvoice);
    const { key, isRecorded } = recorded.check(line, quoted, found);
    const booked = byLine.get(key) ?? [];
    const voided = booked.every(({ correction }) => correction) ? booked.length : 0;
    const base = {
      ...line,
      key,
      voided,
      shares: [],
      suggested: null,
      isSocial: invoicesIn(everything, socialCodes).length > 0,
    };
    if (isRecorded && !voided) return { ...base, outcome: "recorded" };
    const choice = chosen[`row${line.row}`];
    if (voided && !choice) return { ...base, outcome: "voided" };
    const meant = meantBy(choice === undefined ? found : quotedIn(choice, byReference), line.amount);
    const shares = sharesOf(line.amount, meant, owes);
    if (choice && shares.length === 0) throw invalidField(`chosen.row${line.row}`, "registration.statement.badChoice");
    const [first] = shares;
    if (!first) {
      const words = new Set(wordsOf(everything));
      const named = debtors.filter(
        (debtor) => debtor.words.length > 0 && debtor.words.every((word) => words.has(word)),
      );
      return { ...base, outcome: "unmatched", suggested: named.length === 1 ? (named[0]?.payer ?? null) : null };
    }
    if (choice === undefined && shares.length === 1 && takeSimilar(line.day, first))
      return { ...base, outcome: "similar", suggested: first.payer };
    const left = owes(first.payer) - first.amount;
    for (const { payer, amount } of shares)
      for (const one of new Set([payer, billed(payer)])) received.set(one, (received.get(one) ?? 0) + amount);
    const outcome = left === 0 ? "exact" : left > 0 ? "part" : first.payer.isBooked ? "over" : "late";
    return { ...base, shares, outcome };
  };
  return { lines: lines.map(planLine), payers };
}

export async function previewStatement(scope: Scope, input: unknown): Promise<StatementPreview> {
  assertAllowed(mayEditConference(scope));
  const given = parseInput(statementInput, input);
  const { currency, conferenceId } = await readRegistrationSettings(scope.conference.id);
  const statement = await readStatement(given, currency);
  return { ...statement, currency, ...(await plan(db(), conferenceId, statement.lines, given.chosen)) };
}
