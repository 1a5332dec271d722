import { z } from "zod";
import { orNull, text, wholeNumber } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { conflict } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { share } from "@/lib/core/money/money";
import { today } from "@/lib/core/time/wall-clock";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import type { Scope } from "@/lib/platform/access/scope";
import { demand } from "@/lib/platform/access/verdict";
import { type Conference, Prisma, type Tx } from "@/lib/platform/db/client";
import type { Books } from "./books";
import { heldRow } from "./holder";
import { isCancellingFree } from "./placing";
import { mayCancelOwn } from "./policy";
import { derivedLines, type Line } from "./pricing";
import { ACTIVE, type Row, readRow } from "./rows";
import { type Change, settle } from "./settle";
import { storedLines } from "./stored";
import { withBooksIn, withRow } from "./turn";

type Rules = Pick<Books, "conference" | "settings">;

/** Only a confirmed seat costs anything to give up. */
export function feePercentFor(rules: Rules, row: Row): number {
  return row.status === "confirmed" && !isCancellingFree(rules) ? rules.settings.cancelFeePercent : 0;
}

export function cancellationFee(rules: Rules, row: Row, percent = feePercentFor(rules, row)): Line[] {
  const label = translator(pickLocale(rules.conference.locale))("registration.own.cancellationFee");
  return derivedLines(storedLines.parse(row.billed), "cancellation", label, (gross) => share(gross, percent, 100));
}

async function cancel(books: Books, row: Row, change: Change, percent?: number): Promise<void> {
  if (!ACTIVE.includes(row.status)) throw conflict("registration.refusals.notNow");
  const { tx } = books;
  await tx.registration.update({ where: { id: row.id }, data: { checkedInAt: null, visaIssuedAt: null } });
  await tx.certificate.updateMany({
    where: { registrationId: row.id, revokedAt: null },
    data: { revokedAt: new Date() },
  });
  await settle(books, row, { ...change, status: "cancelled", retained: cancellationFee(books, row, percent) });
}

export async function cancelOwn(scope: Scope, token?: string | null): Promise<void> {
  const { id } = await heldRow(scope, token);
  await withRow(scope, id, "registration.audit.cancelled", (books, row) => {
    demand(mayCancelOwn(scope, row));
    return cancel(books, row, {});
  });
}

/** Also how a request for approval is declined. */
export async function cancelRegistration(scope: Scope, id: string, input: unknown): Promise<void> {
  demand(mayEditConference(scope));
  const { reason, percent } = parseInput(z.object({ reason: text(2000), percent: orNull(wholeNumber(0, 100)) }), input);
  await withRow(scope, id, "registration.audit.cancelled", (books, row) =>
    cancel(books, row, { reason }, percent ?? undefined),
  );
}

/** For a deleted account: gives up a coming seat and forgets what is personal. Invoices and the ledger must stay. */
export async function eraseRegistration(tx: Tx, conference: Conference, personId: string): Promise<void> {
  const own = await tx.registration.findUnique({ where: { personId }, select: { id: true } });
  if (!own) return;
  await withBooksIn(tx, { actor: ANONYMOUS, conference }, async (books) => {
    const row = await readRow(tx, conference.id, own.id);
    const isAhead = row.status !== "confirmed" || conference.startDate > today(conference.timeZone);
    if (isAhead && ACTIVE.includes(row.status)) await cancel(books, row, { silent: true });
    await tx.certificate.deleteMany({ where: { registrationId: row.id } });
    if (row.proofFileId) await tx.storedFile.delete({ where: { id: row.proofFileId } });
    const billing = { billingName: "", billingAddress: "", billingTaxId: "", billingOrder: "" };
    const personal = { needs: "", diet: "any", proofNote: "", answers: {}, companions: [], isListed: false };
    await tx.registration.update({
      where: own,
      data: { ...billing, ...personal, visa: Prisma.DbNull, visaIssuedAt: null },
    });
  });
}
