import { addMinutes } from "@/lib/core/time/wall-clock";
import { type Actor, ANONYMOUS, type UserActor } from "@/lib/platform/access/actor";
import { requiredEverywhere } from "@/lib/platform/access/scope";
import { db, type Prisma, type Session, type User, type UserEmail } from "@/lib/platform/db/client";
import { settings } from "@/lib/platform/settings/settings";
import { requireOwner } from "../policy";

export const WITH_SECOND_FACTOR: Prisma.UserWhereInput = { secondFactor: { enabledAt: { not: null } } };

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

export async function countSignIns(actor: Actor): Promise<{ browsers: number; tokens: number }> {
  const [{ userId }, now] = [requireOwner(actor), new Date()];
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

export const FOR_SIGNING_IN = { emails: true, secondFactor: { select: { enabledAt: true } } } as const;

/** For a request. It adds what decides whether roles that need a second factor work. */
export function signedInActor(
  user: Prisma.UserGetPayload<{ include: typeof FOR_SIGNING_IN }>,
  sessionId: string | null = null,
): UserActor {
  const hasSecondFactor = Boolean(user.secondFactor?.enabledAt);
  const isAdminSuspended = user.isAdmin && !hasSecondFactor && requiredEverywhere().includes("admin");
  return {
    ...actorFor(user, sessionId),
    hasSecondFactor,
    isAdminSuspended,
    isAdmin: user.isAdmin && !isAdminSuspended,
  };
}

export async function actorOfSession(id: string | undefined): Promise<Actor> {
  if (!id) return ANONYMOUS;
  const session = await db().session.findUnique({ where: { id }, include: { user: { include: FOR_SIGNING_IN } } });
  const now = new Date();
  if (!session || !isLive(session, now)) return ANONYMOUS;
  const { PLENUM_IDLE_MINUTES, PLENUM_SENSITIVE_IDLE_MINUTES: idle, PLENUM_SENSITIVE_HOURS: hours } = settings();
  // Stored, or a visit to any other page would make the sign-in recent again.
  const wasIdle = session.wasIdle || addMinutes(session.seenAt, idle) < now;
  // Noted only now and then, so that a page costs no write.
  if (addMinutes(session.seenAt, Math.min(5, PLENUM_IDLE_MINUTES / 10, idle / 10)) < now)
    await db().session.updateMany({ where: { id, seenAt: session.seenAt }, data: { seenAt: now, wasIdle } });
  const isSignInOld = wasIdle || addMinutes(session.createdAt, hours * 60) < now;
  const actor = { ...signedInActor(session.user, id), isSignInOld, provedAt: session.createdAt };
  return session.confinedTo ? { ...actor, isAdmin: false, confinedTo: session.confinedTo } : actor;
}
