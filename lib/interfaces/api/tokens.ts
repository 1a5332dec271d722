import { createHash, randomBytes } from "node:crypto";
import { z } from "zod";
import { line, orNull, requiredLine, wholeNumber } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { conflict, found, invalidField, Refusal } from "@/lib/core/errors/refusal";
import { addMinutes } from "@/lib/core/time/wall-clock";
import { actorFor } from "@/lib/features/accounts/sessions";
import { listConferences } from "@/lib/features/conferences/queries";
import { type Actor, isOperator, signedIn, type UserActor } from "@/lib/platform/access/actor";
import { enterConference, enterOwnConferences } from "@/lib/platform/access/scope";
import { record } from "@/lib/platform/audit/record";
import { type ApiToken, db, transact } from "@/lib/platform/db/client";

export const AREAS = ["submissions", "reviews", "programme", "registrations"] as const;
export type TokenScope = `${(typeof AREAS)[number]}:${"read" | "write"}`;

/** Who a request's token acts as, and how far. */
export type Bearer = { actor: UserActor; scopes: string[]; conferenceId: string | null };
export type TokenView = Omit<ApiToken, "secretHash" | "userId"> & { conference: { name: string } | null };

const MAX_TOKENS = 50;
const hashOf = (secret: string): string => createHash("sha256").update(secret).digest("hex");

const tokenInput = z.object({
  name: requiredLine(100),
  slug: line(),
  days: orNull(wholeNumber(1, 3650)),
  access: z.partialRecord(z.enum(AREAS), z.enum(["", "read", "write"])).default({}),
});

/** Returns the secret, of which only a hash is kept. */
export async function createToken(actor: Actor, input: unknown): Promise<string> {
  const { userId } = signedIn(actor);
  const { name, slug, days, access } = parseInput(tokenInput, input);
  const scopes = AREAS.flatMap((area) => (access[area] ? `${area}:${access[area]}` : []));
  if (scopes.length === 0) throw invalidField("access.submissions", "api.tokens.needsScope");
  const conferenceId = slug ? (await enterConference(actor, slug)).conference.id : null;
  const secret = `plenum_${randomBytes(32).toString("base64url")}`;
  await transact(async (tx) => {
    if ((await tx.apiToken.count({ where: { userId } })) >= MAX_TOKENS)
      throw conflict("api.tokens.tooMany", { max: MAX_TOKENS });
    const expiresAt = days ? addMinutes(new Date(), days * 24 * 60) : null;
    await tx.apiToken.create({ data: { userId, name, scopes, conferenceId, expiresAt, secretHash: hashOf(secret) } });
    await record(tx, { actor }, "api.audit.created", { subject: name });
  });
  return secret;
}

export async function revokeToken(actor: Actor, id: string): Promise<void> {
  const where = { id, userId: signedIn(actor).userId };
  await transact(async (tx) => {
    const { name } = found(await tx.apiToken.findFirst({ where }));
    await tx.apiToken.deleteMany({ where });
    await record(tx, { actor }, "api.audit.revoked", { subject: name });
  });
}

export function listTokens(actor: Actor): Promise<TokenView[]> {
  return db().apiToken.findMany({
    where: { userId: signedIn(actor).userId },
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
    include: { user: { include: { emails: true } } },
  });
  const now = new Date();
  if (!token || (token.expiresAt && token.expiresAt <= now))
    throw new Refusal("unauthenticated", { key: "api.badToken" });
  // Noted once a minute, so that reading does not cost a write each time.
  if (!token.lastUsedAt || addMinutes(token.lastUsedAt, 1) < now)
    await db().apiToken.updateMany({ where: { id: token.id }, data: { lastUsedAt: now } });
  return { actor: actorFor(token.user), scopes: token.scopes, conferenceId: token.conferenceId };
}

/** Writing includes reading. */
export function grants({ scopes }: Bearer, needed: TokenScope): boolean {
  return scopes.includes(needed) || scopes.includes(needed.replace(":read", ":write"));
}
