// What other features' changes do to mail that has not gone yet.

import type { Prisma, Tx } from "@/lib/platform/db/client";
import type { CheckedMail } from "../queries/checks";

const UNSENT = { status: { in: ["held", "queued", "failed", "kept"] } } satisfies Prisma.MailWhereInput;

export async function cancelUnsentMail(tx: Tx, supersedeKey: string): Promise<void> {
  await tx.mail.updateMany({ where: { supersedeKey, ...UNSENT }, data: { status: "cancelled" } });
}

/** Only what still waits for approval. */
export async function cancelHeldMail(tx: Tx, conferenceId: string, keyPrefix: string): Promise<void> {
  const where = { conferenceId, supersedeKey: { startsWith: keyPrefix }, status: "held" } as const;
  await tx.mail.updateMany({ where, data: { status: "cancelled" } });
}

/** Mail that bounced should reach the corrected address. With no address left, it is cancelled. */
export async function readdressMail(tx: Tx, personId: string, recipient: string | null): Promise<void> {
  await tx.mail.updateMany({
    where: { personId, ...UNSENT },
    data: recipient ? { recipient } : { status: "cancelled" },
  });
}

/** Sent or not. */
export async function deleteMail(tx: Tx, where: Prisma.MailWhereInput): Promise<void> {
  await tx.mail.deleteMany({ where });
}

/** Cancels it if it is outdated, and otherwise puts it back into the outbox. */
export async function stopMail(
  tx: Tx,
  id: string,
  { reason, isFinal }: NonNullable<CheckedMail["obstacle"]>,
): Promise<void> {
  const data = isFinal ? ({ status: "cancelled", outdated: reason } as const) : ({ status: "held" } as const);
  await tx.mail.updateMany({ where: { id, ...UNSENT }, data: { ...data, error: null } });
}
