// Counters that start again when their window ends. They are in the database, so that all processes share them.
import { db } from "@/lib/platform/db/client";

/** Outside any transaction, so that a refused attempt counts too. `seconds` is what is left of the window. */
export async function addToCounter(
  key: string,
  amount: number,
  windowSeconds: number,
): Promise<{ count: number; seconds: number }> {
  const [row] = await db().$queryRaw<{ count: number; seconds: number }[]>`
    INSERT INTO "RateLimit" AS r VALUES (${key}, ${amount}::int, now() + make_interval(secs => ${windowSeconds}::int))
    ON CONFLICT ("key") DO UPDATE SET
      "count" = CASE WHEN r."resetAt" <= now() THEN 0 ELSE r."count" END + excluded."count",
      "resetAt" = CASE WHEN r."resetAt" <= now() THEN excluded."resetAt" ELSE r."resetAt" END
    RETURNING "count", extract(epoch FROM "resetAt" - now())::float8 AS seconds`;
  return row ?? { count: amount, seconds: windowSeconds };
}

export async function resetCounter(key: string): Promise<void> {
  await db().rateLimit.deleteMany({ where: { key } });
}

export async function deleteExpiredCounters(): Promise<void> {
  await db().rateLimit.deleteMany({ where: { resetAt: { lt: new Date() } } });
}
