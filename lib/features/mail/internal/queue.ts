// The mail that is on its way, as the sender reads it.

import { db, Prisma } from "@/lib/platform/db/client";
import { bulkPerDay, type MailLimits } from "./limits";

export const DAY_MS = 24 * 60 * 60 * 1000;

export function countSentToday(now: Date): Promise<number> {
  return db().mail.count({ where: { status: "sent", sentAt: { gt: new Date(now.getTime() - DAY_MS) } } });
}

/** When bulk mail may go on, if it has used up its share of the last 24 hours. */
export async function dailyLimitEndsAt(limits: MailLimits, now: Date): Promise<Date | null> {
  if (!limits.perDay) return null;
  const oldest = await db().mail.findFirst({
    where: { status: "sent", sentAt: { gt: new Date(now.getTime() - DAY_MS) } },
    select: { sentAt: true },
    orderBy: { sentAt: "desc" },
    skip: bulkPerDay(limits) - 1,
  });
  return oldest?.sentAt ? new Date(oldest.sentAt.getTime() + DAY_MS) : null;
}

/**
 * When each queued mail may next be tried, or null for at once. A link to sign in is tried during a pause too, since it is of
 * no use later.
 */
export async function dueAtSql(limits: MailLimits, now: Date): Promise<Prisma.Sql> {
  const [server, limitEnds] = await Promise.all([db().mailServer.findFirst(), dailyLimitEndsAt(limits, now)]);
  const [paused, limited] = [server?.pausedUntil, limitEnds].map((at) => at?.toISOString() ?? null);
  return Prisma.sql`greatest("retryAt",
    CASE WHEN "conferenceId" IS NOT NULL THEN ${paused}::timestamptz END,
    CASE WHEN "conferenceId" IS NOT NULL AND "isBulk" THEN ${limited}::timestamptz END)`;
}

/** Null if no mail is queued. */
export async function nextDueAt(limits: MailLimits, now: Date): Promise<Date | null> {
  const [row] = await db().$queryRaw<{ at: Date | null }[]>`
    SELECT min(coalesce(${await dueAtSql(limits, now)}, ${now.toISOString()}::timestamptz)) AS at FROM "Mail" WHERE "status" = 'queued'`;
  return row?.at ?? null;
}
