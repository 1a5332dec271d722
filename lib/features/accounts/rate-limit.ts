import { createHash } from "node:crypto";
import { conflict } from "@/lib/core/errors/refusal";
import { db } from "@/lib/platform/db/client";

const WINDOW_MINUTES = 15;

/** Tight for one mail address and wide for one network address, behind which a whole lecture hall may sit. */
export const LIMITS = {
  guessesFromOnePlace: 10,
  guessesFromAnywhere: 100,
  appCodes: 5,
  recoveryCodes: 100,
  mailsToAddress: 5,
  mailsByAccount: 20,
  requestsFromNetwork: 3000,
};

type Limit = keyof typeof LIMITS;

const keyOf = (limit: Limit, about: string[]): string =>
  createHash("sha256")
    .update([limit, ...about].join("\n"))
    .digest("base64url");

/** Counts an attempt, outside any transaction so that a refused one counts too. */
export async function countAttempt(limit: Limit, ...about: string[]): Promise<void> {
  const [row] = await db().$queryRaw<{ count: number }[]>`
    INSERT INTO "RateLimit" AS r VALUES (${keyOf(limit, about)}, 1, now() + make_interval(mins => ${WINDOW_MINUTES}::int))
    ON CONFLICT ("key") DO UPDATE SET
      "count" = CASE WHEN r."resetAt" < now() THEN 1 ELSE r."count" + 1 END,
      "resetAt" = CASE WHEN r."resetAt" < now() THEN excluded."resetAt" ELSE r."resetAt" END
    RETURNING "count"`;
  if ((row?.count ?? 0) > LIMITS[limit])
    throw conflict(limit === "appCodes" ? "accounts.code.tooMany" : "accounts.tooManyAttempts");
}

export async function forgetAttempts(limit: Limit, ...about: string[]): Promise<void> {
  await db().rateLimit.deleteMany({ where: { key: keyOf(limit, about) } });
}

export function clientOf(headers: Headers): string {
  return headers.get("x-plenum-client") ?? "";
}
