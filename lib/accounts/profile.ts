import { type Actor, signedIn } from "@/lib/access/actor";
import { record } from "@/lib/audit/record";
import { db, transact } from "@/lib/db/client";
import { parseInput } from "@/lib/errors/parse";
import type { Locale } from "@/lib/i18n/locales";
import { hashPassword } from "./passwords";
import { profileInput } from "./schema";

/** A new password ends every other sign-in. */
export async function updateProfile(actor: Actor, input: unknown): Promise<void> {
  const { userId, sessionId } = signedIn(actor);
  const { password, ...names } = parseInput(profileInput, input);
  const passwordHash = password ? await hashPassword(password) : undefined;
  await transact(async (tx) => {
    await tx.user.update({ where: { id: userId }, data: { ...names, passwordHash } });
    if (passwordHash) await tx.session.deleteMany({ where: { userId, id: { not: sessionId ?? "" } } });
    await record(tx, { actor }, "accounts.audit.profileChanged");
  });
}

export async function rememberLocale(actor: Actor, locale: Locale): Promise<void> {
  if (actor.kind === "user") await db().user.update({ where: { id: actor.userId }, data: { locale } });
}
