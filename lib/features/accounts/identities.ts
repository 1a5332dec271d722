// Sign-in through OpenID Connect. A provider's word on a mail address counts only in the domains it is trusted for.

import { z } from "zod";
import { email, line } from "@/lib/core/errors/fields";
import { found } from "@/lib/core/errors/refusal";
import { type Actor, signedIn } from "@/lib/platform/access/actor";
import { record } from "@/lib/platform/audit/record";
import { db, takeTurn, transact } from "@/lib/platform/db/client";
import { type ProviderSettings, settings } from "@/lib/platform/settings/settings";
import { issueToken, spendLink, userIdForAddress } from "./links";
import { actorFor } from "./sessions";

export function listProviders(): { id: string; name: string }[] {
  return settings().PLENUM_OIDC.map(({ id, name }) => ({ id, name }));
}

export function providerById(id: unknown): ProviderSettings {
  return found(settings().PLENUM_OIDC.find((provider) => provider.id === id));
}

const verifiedClaims = z.object({
  email,
  email_verified: z.literal(true),
  given_name: line().catch(""),
  family_name: line().catch(""),
});

/** The account that this identity signs in to, or null if its holder must first prove an address. */
export function userIdByIdentity(provider: ProviderSettings, subject: string, claims: unknown): Promise<string | null> {
  const identity = { issuer: provider.issuer, subject };
  return transact(async (tx) => {
    await takeTurn(tx, `identity ${provider.issuer} ${subject}`);
    const known = await tx.externalIdentity.findUnique({ where: { issuer_subject: identity } });
    if (known) return known.userId;
    const { data } = verifiedClaims.safeParse(claims);
    if (!data || !provider.trustedDomains.includes(data.email.split("@")[1] ?? "")) return null;
    const userId = await userIdForAddress(tx, data.email);
    await tx.externalIdentity.create({ data: { ...identity, userId } });
    await tx.user.updateMany({
      where: { id: userId, familyName: "" },
      data: { givenName: data.given_name, familyName: data.family_name },
    });
    return userId;
  });
}

/** The browser carries this token to the provider and back, as proof that the account asked to be connected. */
export function beginConnecting(actor: Actor): Promise<string> {
  return issueToken(db(), "connectProvider", null, signedIn(actor).userId);
}

export function finishConnecting(provider: ProviderSettings, subject: string, token: string): Promise<boolean> {
  const identity = { issuer: provider.issuer, subject };
  return transact(async (tx) => {
    const userId = (await spendLink(tx, token, "connectProvider"))?.userId;
    if (!userId) return false;
    await tx.externalIdentity.createMany({ data: { ...identity, userId }, skipDuplicates: true });
    const owner = await tx.user.findFirst({
      where: { id: userId, identities: { some: identity } },
      include: { emails: true },
    });
    if (owner) await record(tx, { actor: actorFor(owner) }, "accounts.audit.connected", { subject: provider.name });
    return owner !== null;
  });
}

export async function listConnections(actor: Actor): Promise<{ id: string; name: string; isConnected: boolean }[]> {
  const identities = await db().externalIdentity.findMany({ where: { userId: signedIn(actor).userId } });
  return settings().PLENUM_OIDC.map(({ id, name, issuer }) => ({
    id,
    name,
    isConnected: identities.some((identity) => identity.issuer === issuer),
  }));
}

/** Other sign-ins end too, since any of them may have come through this provider. */
export async function disconnectProvider(actor: Actor, id: string): Promise<void> {
  const { userId, sessionId } = signedIn(actor);
  const { issuer, name } = providerById(id);
  await transact(async (tx) => {
    await tx.externalIdentity.deleteMany({ where: { userId, issuer } });
    await tx.session.deleteMany({ where: { userId, id: { not: sessionId ?? "" } } });
    await record(tx, { actor }, "accounts.audit.disconnected", { subject: name });
  });
}
