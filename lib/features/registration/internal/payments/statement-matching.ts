// What a bank's line quotes, and whether it has been recorded before.

import { createHash } from "node:crypto";
import { fold } from "@/lib/core/text/clean";
import { bankLineKey, bankLineOf } from "@/lib/features/registration/schema/statement";
import type { LedgerEntry } from "@/lib/platform/db/client";
import { REFERENCE_LENGTH, type StatementLine } from "./statement-reading";

export const squeezed = (text: string): string =>
  fold(text)
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

/** Banks change case, and break a reference with spaces. */
export function quotedIn<Payer>(text: string, byReference: Map<string, Payer>): Payer[] {
  const signs = squeezed(text);
  return [...new Set([...signs].flatMap((_, at) => byReference.get(signs.slice(at, at + REFERENCE_LENGTH)) ?? []))];
}

const INVOICE_WORD = /^(INV|INVOICES?|FRA|FACT|FACTURAS?|FACTURE|FATTURA|RECHNUNG|RE)(NO|NR|N|NUM|NUMBER|NUMERO)?$/;

/** As whole words. A number without letters could be anything, so it counts only after a word for "invoice". */
export function invoicesIn<Payer>(text: string, byCode: Map<string, Payer>): Payer[] {
  const words =
    fold(text)
      .toUpperCase()
      .match(/\p{L}+|\p{N}+/gu) ?? [];
  const found = new Set<Payer>();
  for (let from = 0; from < words.length; from++) {
    const isAnnounced = [1, 2].some((back) => INVOICE_WORD.test(words.slice(Math.max(0, from - back), from).join("")));
    for (let length = 1; length <= 8 && from + length <= words.length; length++) {
      const code = words.slice(from, from + length).join("");
      const payer = byCode.get(code);
      if (payer && (isAnnounced || /\p{L}/u.test(code))) found.add(payer);
    }
  }
  return [...found];
}

type Line = Pick<StatementLine, "day" | "amount" | "text">;
type Entry = Pick<LedgerEntry, "sourceKey" | "day" | "amount" | "note">;

/** Knows lines by content and not by place, so that statements may overlap. Equal lines of one statement are counted. */
export class RecordedLines {
  private readonly keys: Set<string | null>;
  /** By day and text, what came without a key that holds in every installation: from older releases and their bundles. */
  private readonly unkeyed = new Map<string, number>();
  private readonly seen = new Map<string, number>();

  constructor(
    private readonly conferenceId: string,
    transfers: Entry[],
  ) {
    this.keys = new Set(transfers.map(({ sourceKey }) => sourceKey));
    for (const { day, note, amount } of transfers.filter((entry) => entry.note && !bankLineOf(entry.sourceKey)))
      this.unkeyed.set(`${day} ${note}`, (this.unkeyed.get(`${day} ${note}`) ?? 0) - amount);
  }

  private hash(line: Line, names: string[], ...first: string[]): string {
    const content = [...first, line.day, line.amount, names.toSorted().join() || squeezed(line.text)].join(" ");
    this.seen.set(content, (this.seen.get(content) ?? 0) + 1);
    return createHash("sha256")
      .update(`${content} ${this.seen.get(content)}`)
      .digest("base64url");
  }

  /** For each line in turn. `quoted` are the registrations whose references it holds, and `found` all that it names. */
  check(line: Line, quoted: { id: string }[], found: { reference: string }[]): { key: string; isRecorded: boolean } {
    const [ids, references] = [quoted.map(({ id }) => id), found.map(({ reference }) => reference)];
    const key = bankLineKey(this.conferenceId, this.hash(line, references));
    // Older releases made the key from row ids.
    const olderKey = this.hash(line, ids, this.conferenceId);
    if (this.keys.has(`${key} 0`)) return { key, isRecorded: true };
    const left = (this.unkeyed.get(`${line.day} ${line.text}`) ?? 0) - line.amount;
    if (left >= 0) this.unkeyed.set(`${line.day} ${line.text}`, left);
    return { key, isRecorded: left >= 0 || this.keys.has(`${olderKey} 0`) };
  }
}
