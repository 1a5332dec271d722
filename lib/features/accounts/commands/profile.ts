import { parseInput } from "@/lib/core/errors/parse";
import type { Locale } from "@/lib/core/i18n/locales";
import { updateInCurrentConferences } from "@/lib/features/people/commands/changes";
import type { Actor } from "@/lib/platform/access/actor";
import { logChange } from "@/lib/platform/audit/log";
import { db, transact } from "@/lib/platform/db/client";
import { requireFreshProof, requireOwner } from "../policy";
import { profileInput, welcomeInput } from "../schema";
import { hashNewPassword } from "./passwords";

/** A newcomer's name, and perhaps a first password. It never replaces one. */
export async function introduceSelf(actor: Actor, input: unknown): Promise<void> {
  const { userId: id, emails } = requireOwner(actor);
  const { password, ...names } = parseInput(welcomeInput, input);
  if (password) requireFreshProof(actor);
  const passwordHash = password ? await hashNewPassword(password, { ...names, emails }) : null;
  await transact(async (tx) => {
    await tx.user.update({ where: { id }, data: names });
    await tx.user.updateMany({ where: { id, passwordHash: null }, data: { passwordHash } });
    await logChange(tx, { actor }, "accounts.audit.profileChanged");
  });
}

export async function updateProfile(actor: Actor, input: unknown): Promise<void> {
  const user = requireOwner(actor);
  const { updateConferences, locale, timeZone, ...particulars } = parseInput(profileInput, input);
  // What the person left alone may have been corrected by a conference, and stays so.
  const changes = Object.fromEntries(
    Object.entries(particulars).filter(([field, value]) => value !== Reflect.get(user, field)),
  );
  await transact(async (tx) => {
    await tx.user.update({ where: { id: user.userId }, data: { ...particulars, locale, timeZone } });
    if (updateConferences && Object.keys(changes).length > 0)
      await updateInCurrentConferences(tx, user.emails, changes);
    await logChange(tx, { actor }, "accounts.audit.profileChanged");
  });
}

export async function rememberLocale(actor: Actor, locale: Locale): Promise<void> {
  if (actor.kind === "user") await db().user.update({ where: { id: actor.userId }, data: { locale } });
}
