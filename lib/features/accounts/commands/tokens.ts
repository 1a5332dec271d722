import { randomBytes } from "node:crypto";
import { z } from "zod";
import { line, orNull, requiredLine, wholeNumber } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { addMinutes } from "@/lib/core/time/wall-clock";
import type { Actor } from "@/lib/platform/access/actor";
import { enterConference } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { transact } from "@/lib/platform/db/client";
import { requireFreshProof, requireOwner } from "../policy";
import { AREAS, hashOf } from "../queries/tokens";

const MAX_TOKENS = 50;

const tokenInput = z.object({
  name: requiredLine(100),
  slug: line(),
  days: orNull(wholeNumber(1, 3650)),
  access: z.partialRecord(z.enum(AREAS), z.enum(["", "read", "write"])).default({}),
});

/** Returns the secret, of which only a hash is kept. */
export async function createToken(actor: Actor, input: unknown): Promise<string> {
  const { userId } = requireFreshProof(actor);
  const { name, slug, days, access } = parseInput(tokenInput, input);
  const scopes = AREAS.flatMap((area) => (access[area] ? `${area}:${access[area]}` : []));
  if (scopes.length === 0) throw invalidField("access.submissions", "api.tokens.needsScope");
  const conferenceId = slug ? (await enterConference(actor, slug)).conference.id : null;
  const secret = `plenum_${randomBytes(32).toString("base64url")}`;
  await transact(async (tx) => {
    if ((await tx.apiToken.count({ where: { userId } })) >= MAX_TOKENS)
      throw notPossible("api.tokens.tooMany", { max: MAX_TOKENS });
    const expiresAt = days ? addMinutes(new Date(), days * 24 * 60) : null;
    await tx.apiToken.create({ data: { userId, name, scopes, conferenceId, expiresAt, secretHash: hashOf(secret) } });
    await logChange(tx, { actor }, "api.audit.created", { subject: name });
  });
  return secret;
}

export async function revokeToken(actor: Actor, id: string): Promise<void> {
  const where = { id, userId: requireOwner(actor).userId };
  await transact(async (tx) => {
    const { name } = orNotFound(await tx.apiToken.findFirst({ where }));
    await tx.apiToken.deleteMany({ where });
    await logChange(tx, { actor }, "api.audit.revoked", { subject: name });
  });
}
