import { z } from "zod";
import { orNull, text, wholeNumber } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { notPossible } from "@/lib/core/errors/refusal";
import { today } from "@/lib/core/time/wall-clock";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { Prisma, type Tx } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";
import { deleteFiles } from "@/lib/platform/files/store";
import { cancellationFee } from "../internal/cancellation-fees";
import { requireOwnRow } from "../internal/own-registration";
import { mayCancelOwn } from "../policy";
import { readRegistrationRow } from "../queries/rows";
import { ACTIVE, BOOKED, type LockedRegistrations, type RegistrationRow } from "../schema/rows";
import { applyChange, type RegistrationChange } from "./apply-change";
import { askFirst } from "./asking";
import { withLockedRegistration, withRegistrationLockIn } from "./lock";

export async function cancel(
  locked: LockedRegistrations,
  row: RegistrationRow,
  change: RegistrationChange,
  percent?: number,
): Promise<void> {
  if (!ACTIVE.includes(row.status)) throw notPossible("registration.refusals.notNow");
  const { tx } = locked;
  const isDeclined = row.status === "applied" && change.reason !== undefined;
  const ending = isDeclined ? "declined" : change.notice === "passedOn" ? "passedOn" : null;
  await tx.registration.update({ where: { id: row.id }, data: { checkedInAt: null, visaIssuedAt: null, ending } });
  await tx.certificate.updateMany({
    where: { registrationId: row.id, revokedAt: null },
    data: { revokedAt: new Date() },
  });
  await applyChange(locked, row, {
    ...change,
    notice: ending ?? undefined,
    status: "cancelled",
    retained: BOOKED.includes(row.status) ? cancellationFee(locked, row, percent) : undefined,
  });
}

export async function cancelOwn(scope: Scope, token?: string | null, input?: unknown): Promise<void> {
  const { id } = await requireOwnRow(scope, token);
  await withLockedRegistration(scope, id, "registration.audit.cancelled", (locked, row) => {
    assertAllowed(mayCancelOwn(scope, row));
    // A member is not shown the payer's documents.
    return askFirst(locked, row.groupId ? null : input, (asked) => cancel(asked, row, {}));
  });
}

/** Also how a request for approval is declined. */
export async function cancelRegistration(scope: Scope, id: string, input: unknown): Promise<void> {
  assertAllowed(mayEditConference(scope));
  const { reason, percent } = parseInput(z.object({ reason: text(2000), percent: orNull(wholeNumber(0, 100)) }), input);
  await withLockedRegistration(scope, id, "registration.audit.cancelled", (locked, row) =>
    askFirst(locked, input, (asked) => cancel(asked, row, { reason }, percent ?? undefined)),
  );
}

/** For a deleted account: gives up a coming seat and forgets what is personal. Invoices and the ledger must stay. */
export async function eraseRegistration(tx: Tx, { conference, personId }: Events["personErasing"]): Promise<void> {
  const billing = { billingName: "", billingAddress: "", billingTaxId: "", billingOrder: "" };
  await tx.registrationGroup.updateMany({
    where: { payerId: personId },
    data: { ...billing, givenName: "", familyName: "", privateAddress: "" },
  });
  const own = await tx.registration.findUnique({ where: { personId }, select: { id: true } });
  if (!own) return;
  await withRegistrationLockIn(tx, { actor: ANONYMOUS, conference }, async (locked) => {
    const row = await readRegistrationRow(tx, conference.id, own.id);
    const isAhead = row.status !== "confirmed" || conference.startDate > today(conference.timeZone);
    if (isAhead && ACTIVE.includes(row.status)) await cancel(locked, row, { silent: !row.groupId });
    await tx.certificate.deleteMany({ where: { registrationId: row.id } });
    await deleteFiles(tx, [row.proofFileId]);
    const typed = { motivation: "", roommate: "", privateAddress: "", entered: Prisma.DbNull, contactId: null };
    const personal = { needs: "", diet: "any", proofNote: "", answers: {}, companions: [], isListed: false };
    await tx.registration.update({
      where: own,
      data: { ...billing, ...personal, ...typed, visa: Prisma.DbNull, visaIssuedAt: null },
    });
  });
}
