import { randomBytes } from "node:crypto";
import { type Actor, ANONYMOUS, type UserActor } from "@/lib/access/actor";
import { db, type User, type UserEmail } from "@/lib/db/client";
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
