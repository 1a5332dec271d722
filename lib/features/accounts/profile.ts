import { parseInput } from "@/lib/core/errors/parse";
import type { Locale } from "@/lib/core/i18n/locales";
import { type Actor, signedIn } from "@/lib/platform/access/actor";
import { record } from "@/lib/platform/audit/record";
import { db, type Person, transact } from "@/lib/platform/db/client";
import { hashNewPassword } from "./passwords";
import { profileInput, welcomeInput } from "./schema";

/** How a conference has recorded a newcomer, who then need not type it again. */
export async function findRecordedName(
  actor: Actor,
): Promise<Pick<Person, "givenName" | "familyName" | "affiliation"> | null> {
  return db().person.findFirst({
    where: { email: { in: signedIn(actor).emails } },
    select: { givenName: true, familyName: true, affiliation: true },
    orderBy: { id: "desc" },
  });
}

/** A newcomer's name, and perhaps a first password. It never replaces one. */
export async function introduceSelf(actor: Actor, input: unknown): Promise<void> {
  const { userId: id, emails } = signedIn(actor);
  const { password, ...names } = parseInput(welcomeInput, input);
  const passwordHash = password ? await hashNewPassword(password, { ...names, emails }) : null;
  await transact(async (tx) => {
    await tx.user.update({ where: { id }, data: names });
    await tx.user.updateMany({ where: { id, passwordHash: null }, data: { passwordHash } });
    await record(tx, { actor }, "accounts.audit.profileChanged");
  });
}

export async function updateProfile(actor: Actor, input: unknown): Promise<void> {
  const user = signedIn(actor);
  const { updateConferences, locale, timeZone, ...particulars } = parseInput(profileInput, input);
  // What the person left alone may have been corrected by a conference, and stays so.
  const changes = Object.fromEntries(
    Object.entries(particulars).filter(([field, value]) => value !== Reflect.get(user, field)),
  );
  await transact(async (tx) => {
    await tx.user.update({ where: { id: user.userId }, data: { ...particulars, locale, timeZone } });
    if (updateConferences && Object.keys(changes).length > 0) {
      const current = { status: { not: "archived" }, endDate: { gte: new Date().toISOString().slice(0, 10) } } as const;
      await tx.person.updateMany({
        where: { email: { in: user.emails }, conference: current },
        data: { ...changes, version: { increment: 1 } },
      });
    }
    await record(tx, { actor }, "accounts.audit.profileChanged");
  });
}

export async function rememberLocale(actor: Actor, locale: Locale): Promise<void> {
  if (actor.kind === "user") await db().user.update({ where: { id: actor.userId }, data: { locale } });
}
