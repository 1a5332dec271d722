import { randomBytes } from "node:crypto";
import { type Actor, ANONYMOUS, signedIn, type UserActor } from "@/lib/access/actor";
import { record } from "@/lib/audit/record";
import { db, type Tx, transact, type User, type UserEmail } from "@/lib/db/client";
import { addMinutes } from "@/lib/time/wall-clock";

export const SESSION_DAYS = 30;

export async function openSession(userId: string): Promise<string> {
  const id = randomBytes(24).toString("base64url");
  await db().session.create({ data: { id, userId, expiresAt: addMinutes(new Date(), SESSION_DAYS * 24 * 60) } });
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
  const user = signedIn(actor);
  await transact(async (tx) => {
    await endSignIns(tx, user, null);
    await record(tx, { actor }, "accounts.audit.signedOutEverywhere");
  });
}

export function countSessions(actor: Actor): Promise<number> {
  return db().session.count({ where: { userId: signedIn(actor).userId, expiresAt: { gt: new Date() } } });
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

export async function actorOfSession(sessionId: string | undefined): Promise<Actor> {
  if (!sessionId) return ANONYMOUS;
  const user = await db().user.findFirst({
    where: { sessions: { some: { id: sessionId, expiresAt: { gt: new Date() } } } },
    include: { emails: true },
  });
  return user ? actorFor(user, sessionId) : ANONYMOUS;
}
