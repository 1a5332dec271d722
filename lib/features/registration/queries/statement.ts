// Matches a statement's lines to registrations. The preview and the import run the same plan.

import { createHash } from "node:crypto";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import { sum } from "@/lib/core/money/money";
import { fold } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Tx } from "@/lib/platform/db/client";
import {
  REFERENCE_LENGTH,
  readStatement,
  type Statement,
  type StatementLine,
  statementInput,
} from "../internal/payments/statement-reading";
import { BOOKED } from "../schema/rows";
import { readRegistrationSettings } from "./rows";

export type Payer = { id: string; reference: string; name: string; balance: number; isBooked: boolean };

export type PlannedLine = Omit<StatementLine, "everything"> & {
  key: string;
  outcome: "exact" | "part" | "over" | "late" | "recorded" | "unmatched";
  shares: { payer: Payer; amount: number }[];
  /** By name, for a line without a usable reference. Never recorded unless chosen. */
  suggested: Payer | null;
};
export type StatementPreview = Omit<Statement, "lines"> & { currency: string; lines: PlannedLine[]; payers: Payer[] };

const squeezed = (text: string): string =>
  fold(text)
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
const wordsOf = (text: string): string[] => fold(text).match(/[\p{L}\p{N}]+/gu) ?? [];

/** Banks change case, and break a reference with spaces. */
function quotedIn(text: string, byReference: Map<string, Payer>): Payer[] {
  const signs = squeezed(text);
  return [...new Set([...signs].flatMap((_, at) => byReference.get(signs.slice(at, at + REFERENCE_LENGTH)) ?? []))];
}

/** One transfer for several people is shared out only if it is exactly what they owe together. */
function sharesOf(amount: number, payers: Payer[], owes: (payer: Payer) => number): PlannedLine["shares"] {
  if (payers.length === 1) return payers.map((payer) => ({ payer, amount }));
  const shares = payers.map((payer) => ({ payer, amount: owes(payer) })).filter((one) => one.amount > 0);
  return sum(shares.map((one) => one.amount)) === amount ? shares : [];
}

export async function plan(
  tx: Tx,
  conferenceId: string,
  lines: StatementLine[],
  chosen: Record<string, string>,
): Promise<{ lines: PlannedLine[]; payers: Payer[] }> {
  const rows = await tx.registration.findMany({
    where: { conferenceId },
    select: {
      id: true,
      reference: true,
      balance: true,
      status: true,
      person: { select: { givenName: true, familyName: true } },
    },
  });
  const entries = await tx.ledgerEntry.findMany({
    where: { registration: { conferenceId }, sourceKey: { not: null } },
    select: { sourceKey: true },
  });
  const recorded = new Set(entries.map(({ sourceKey }) => sourceKey));
  const payers = rows.map(({ person, status, ...row }) => ({
    ...row,
    name: fullName(person),
    isBooked: BOOKED.includes(status),
  }));
  const byReference = new Map(payers.map((payer) => [squeezed(payer.reference), payer]));
  const debtors = payers.filter(({ balance }) => balance > 0).map((payer) => ({ payer, words: wordsOf(payer.name) }));
  const received = new Map<Payer, number>();
  const owes = (payer: Payer): number => payer.balance - (received.get(payer) ?? 0);
  const seen = new Map<string, number>();

  const planLine = ({ everything, ...line }: StatementLine): PlannedLine => {
    const quoted = quotedIn(everything, byReference);
    // By content and not by place, so that statements may overlap. Equal lines of one statement are counted.
    const content = [
      conferenceId,
      line.day,
      line.amount,
      quoted
        .map(({ id }) => id)
        .sort()
        .join() || squeezed(line.text),
    ].join(" ");
    seen.set(content, (seen.get(content) ?? 0) + 1);
    const key = createHash("sha256")
      .update(`${content} ${seen.get(content)}`)
      .digest("base64url");
    const base = { ...line, key, shares: [], suggested: null };
    if (recorded.has(`${key} 0`)) return { ...base, outcome: "recorded" };

    const choice = chosen[`row${line.row}`];
    const meant = choice === undefined ? quoted : quotedIn(choice, byReference);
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
    const left = owes(first.payer) - first.amount;
    for (const { payer, amount } of shares) received.set(payer, (received.get(payer) ?? 0) + amount);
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
