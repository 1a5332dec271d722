import type { MessageKey } from "@/lib/core/i18n/translate";
import { fullName } from "@/lib/core/text/names";
import type { Actor } from "@/lib/platform/access/actor";
import type { Prisma, Tx } from "@/lib/platform/db/client";
import { insertRows } from "@/lib/platform/db/insert-rows";

/** Each feature words its own entries, under `audit` in its messages, with `{subject}` for what was changed. */
export type AuditAction = Extract<MessageKey, `${string}.audit.${string}`>;

export type AuditDetails = {
  subject?: string;
  /** For entries about reviewing: hides the entry from anyone who may not see that submission's reviews. */
  submissionId?: string;
  detail?: Prisma.InputJsonObject;
};

type Party = { actor: Actor; conference?: { id: string } };

function authorOf({ actor, conference }: Party): { conferenceId?: string; userId?: string; actorName: string } {
  const user = actor.kind === "user" ? actor : undefined;
  return { conferenceId: conference?.id, userId: user?.userId, actorName: user ? fullName(user) || user.email : "" };
}

export async function logChange(tx: Tx, party: Party, action: AuditAction, details: AuditDetails = {}): Promise<void> {
  await tx.auditEntry.create({ data: { ...details, action, ...authorOf(party) }, select: { id: true } });
}

/** An entry for each subject, with one statement. */
export async function logChanges(tx: Tx, party: Party, action: AuditAction, subjects: string[]): Promise<void> {
  const common = { action, ...authorOf(party) };
  await insertRows(
    tx,
    "AuditEntry",
    subjects.map((subject) => ({ subject, ...common })),
    "fail",
  );
}

/** For a deleted account: its own entries go, and those that concern others stay under `name`. */
export async function anonymiseAuditEntries(tx: Tx, userId: string, name: string): Promise<void> {
  await tx.auditEntry.deleteMany({ where: { userId, conferenceId: null, action: { not: { contains: ".admin" } } } });
  await tx.auditEntry.updateMany({ where: { userId }, data: { actorName: name } });
}
