import { createHash } from "node:crypto";
import { Refusal } from "@/lib/core/errors/refusal";
import { addMinutes } from "@/lib/core/time/wall-clock";
import { listConferences } from "@/lib/features/conferences/queries";
import { type Actor, isOperator, type UserActor } from "@/lib/platform/access/actor";
import { enterOwnConferences } from "@/lib/platform/access/scope";
import { type ApiToken, db } from "@/lib/platform/db/client";
import { requireOwner } from "../policy";
import { FOR_SIGNING_IN, signedInActor } from "./sessions";

export const AREAS = ["submissions", "reviews", "programme", "registrations", "webhooks"] as const;
export type TokenScope = `${(typeof AREAS)[number]}:${"read" | "write"}`;

/** Who a request's token acts as, and how far. */
export type Bearer = { actor: UserActor; scopes: string[]; conferenceId: string | null };
export type TokenView = Omit<ApiToken, "secretHash" | "userId"> & { conference: { name: string } | null };

export const hashOf = (secret: string): string => createHash("sha256").update(secret).digest("hex");

export function listTokens(actor: Actor): Promise<TokenView[]> {
  return db().apiToken.findMany({
    where: { userId: requireOwner(actor).userId },
    omit: { secretHash: true, userId: true },
    include: { conference: { select: { name: true } } },
    orderBy: { id: "desc" },
  });
}

/** Those that a token of the actor's could usefully be limited to. */
export async function tokenConferences(actor: Actor): Promise<{ slug: string; name: string }[]> {
  if (isOperator(actor)) return listConferences(actor);
  return (await enterOwnConferences(actor)).map(({ conference }) => conference);
}

export async function bearerOf(authorization: string): Promise<Bearer> {
  const secretHash = hashOf(/^Bearer +(\S+)$/i.exec(authorization)?.[1] ?? "");
  const token = await db().apiToken.findUnique({
    where: { secretHash },
    include: { user: { include: FOR_SIGNING_IN } },
  });
  const now = new Date();
  if (!token || (token.expiresAt && token.expiresAt <= now))
    throw new Refusal("unauthenticated", { key: "api.badToken" });
  // Noted once a minute, so that reading does not cost a write each time.
  if (!token.lastUsedAt || addMinutes(token.lastUsedAt, 1) < now)
    await db().apiToken.updateMany({ where: { id: token.id }, data: { lastUsedAt: now } });
  return { actor: signedInActor(token.user), scopes: token.scopes, conferenceId: token.conferenceId };
}

/** Writing includes reading. */
export function grants({ scopes }: Bearer, needed: TokenScope): boolean {
  return scopes.includes(needed) || scopes.includes(needed.replace(":read", ":write"));
}
