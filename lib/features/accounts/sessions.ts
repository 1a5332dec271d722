import { randomBytes } from "node:crypto";
import { addMinutes } from "@/lib/core/time/wall-clock";
import { type Actor, ANONYMOUS, signedIn, type UserActor } from "@/lib/platform/access/actor";
import { record } from "@/lib/platform/audit/record";
import { db, type Prisma, type Session, type Tx, transact, type User, type UserEmail } from "@/lib/platform/db/client";
import { settings } from "@/lib/platform/settings/settings";

const CODE_MINUTES = 10;

export const WITH_SECOND_FACTOR: Prisma.UserWhereInput = { secondFactor: { enabledAt: { not: null } } };

/** Every way of signing in ends here, so none gets round the second factor unless its code `isChecked`. */
export async function openSession(
  userId: string,
  { tx = db(), isChecked = false }: { tx?: Tx; isChecked?: boolean } = {},
): Promise<string> {
  const id = randomBytes(24).toString("base64url");
  const awaitsCode = !isChecked && (await tx.user.count({ where: { id: userId, ...WITH_SECOND_FACTOR } })) > 0;
  const expiresAt = addMinutes(new Date(), awaitsCode ? CODE_MINUTES : settings().PLENUM_SESSION_HOURS * 60);
  await tx.session.create({ data: { id, userId, awaitsCode, expiresAt } });
  return id;
}

/** By today's settings, so that a limit which the operator has shortened holds for older sessions too. */
function isLive({ awaitsCode, createdAt, expiresAt, seenAt }: Session, now: Date): boolean {
  const { PLENUM_IDLE_MINUTES: idle, PLENUM_SESSION_HOURS: hours } = settings();
  const ends = [expiresAt, addMinutes(createdAt, hours * 60), addMinutes(seenAt, idle)];
  return !awaitsCode && ends.every((end) => end > now);
}

export async function userIdAwaitingCode(id = ""): Promise<string | null> {
  const session = await db().session.findUnique({ where: { id, awaitsCode: true, expiresAt: { gt: new Date() } } });
  return session?.userId ?? null;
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
  const user = signedIn(actor);
  await transact(async (tx) => {
    await endSignIns(tx, user, null);
    await tx.apiToken.deleteMany({ where: { userId: user.userId } });
    await record(tx, { actor }, "accounts.audit.signedOutEverywhere");
  });
}

export async function countWaysIn(actor: Actor): Promise<{ browsers: number; tokens: number }> {
  const [{ userId }, now] = [signedIn(actor), new Date()];
  const [sessions, tokens] = await Promise.all([
    db().session.findMany({ where: { userId } }),
    db().apiToken.count({ where: { userId, OR: [{ expiresAt: null }, { expiresAt: { gt: now } }] } }),
  ]);
  return { browsers: sessions.filter((session) => isLive(session, now)).length, tokens };
}

export function actorFor(user: User & { emails: UserEmail[] }, sessionId: string | null = null): UserActor {
  const {
    id: userId,
    givenName,
    familyName,
    filingName,
    affiliation,
    country,
    orcid,
    locale,
    timeZone,
    isAdmin,
  } = user;
  const profile = { givenName, familyName, filingName, affiliation, country, orcid, locale, timeZone };
  const emails = user.emails.map(({ address }) => address);
  const email = user.emails.find(({ isPrimary }) => isPrimary)?.address ?? emails[0] ?? "";
  return { kind: "user", userId, sessionId, ...profile, isAdmin, email, emails };
}

export async function actorById(tx: Tx, id: string): Promise<UserActor> {
  return actorFor(await tx.user.findUniqueOrThrow({ where: { id }, include: { emails: true } }));
}

export async function actorOfSession(id: string | undefined): Promise<Actor> {
  if (!id) return ANONYMOUS;
  const session = await db().session.findUnique({ where: { id }, include: { user: { include: { emails: true } } } });
  const now = new Date();
  if (!session || !isLive(session, now)) return ANONYMOUS;
  // Noted only now and then, so that a page costs no write.
  if (addMinutes(session.seenAt, Math.min(5, settings().PLENUM_IDLE_MINUTES / 10)) < now)
    await db().session.updateMany({ where: { id, seenAt: session.seenAt }, data: { seenAt: now } });
  return actorFor(session.user, id);
}
