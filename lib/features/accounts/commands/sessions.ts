import { randomBytes } from "node:crypto";
import { addMinutes } from "@/lib/core/time/wall-clock";
import type { Actor, UserActor } from "@/lib/platform/access/actor";
import { logChange } from "@/lib/platform/audit/log";
import { db, type Tx, transact } from "@/lib/platform/db/client";
import { settings } from "@/lib/platform/settings/settings";
import { requireOwner } from "../policy";
import { actorFor, WITH_SECOND_FACTOR } from "../queries/sessions";

const CODE_MINUTES = 10;

/** Every way of signing in ends here, so none gets round the second factor unless its code `isChecked`. */
export async function openSession(
  userId: string,
  { tx = db(), isChecked = false, confinedTo }: { tx?: Tx; isChecked?: boolean; confinedTo?: string | null } = {},
): Promise<string> {
  const id = randomBytes(24).toString("base64url");
  const awaitsCode = !isChecked && (await tx.user.count({ where: { id: userId, ...WITH_SECOND_FACTOR } })) > 0;
  const expiresAt = addMinutes(new Date(), awaitsCode ? CODE_MINUTES : settings().PLENUM_SESSION_HOURS * 60);
  await tx.session.create({ data: { id, userId, awaitsCode, expiresAt, confinedTo } });
  return id;
}

export async function closeSession(id: string): Promise<void> {
  await db().session.deleteMany({ where: { id } });
}

/** Ends the account's sessions, and the unused links that could open new ones. */
export async function endSignIns(tx: Tx, { userId, emails }: UserActor, keptSession: string | null): Promise<void> {
  await tx.session.deleteMany({ where: { userId, id: { not: keptSession ?? "" } } });
  await tx.oneTimeLink.deleteMany({ where: { OR: [{ userId }, { email: { in: emails } }] } });
}

export async function signOutEverywhere(actor: Actor): Promise<void> {
  const user = requireOwner(actor);
  await transact(async (tx) => {
    await endSignIns(tx, user, null);
    await tx.apiToken.deleteMany({ where: { userId: user.userId } });
    await logChange(tx, { actor }, "accounts.audit.signedOutEverywhere");
  });
}

export async function actorById(tx: Tx, id: string): Promise<UserActor> {
  return actorFor(await tx.user.findUniqueOrThrow({ where: { id }, include: { emails: true } }));
}

export async function deleteExpiredSignIns(): Promise<void> {
  const where = { expiresAt: { lt: new Date() } };
  await db().session.deleteMany({ where });
  await db().oneTimeLink.deleteMany({ where });
}
