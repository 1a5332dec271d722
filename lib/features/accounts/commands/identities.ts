// Sign-in through OpenID Connect.

import type { Actor } from "@/lib/platform/access/actor";
import { logChange } from "@/lib/platform/audit/log";
import { acquireLock, db, transact } from "@/lib/platform/db/client";
import type { ProviderSettings } from "@/lib/platform/settings/settings";
import { requireFreshProof, requireOwner } from "../policy";
import { providerById } from "../queries/identities";
import { vouchedNewcomer } from "../queries/provider-claims";
import { actorFor } from "../queries/sessions";
import { consumeLink, issueToken, userIdForAddress } from "./links";

/** The account that this identity signs in to, or null if its holder must first prove an address. */
export function userIdByIdentity(provider: ProviderSettings, subject: string, claims: unknown): Promise<string | null> {
  const identity = { issuer: provider.issuer, subject };
  return transact(async (tx) => {
    await acquireLock(tx, `identity ${provider.issuer} ${subject}`);
    const known = await tx.externalIdentity.findUnique({ where: { issuer_subject: identity } });
    if (known) return known.userId;
    const newcomer = vouchedNewcomer(provider, claims);
    if (!newcomer) return null;
    const { email, ...names } = newcomer;
    const userId = await userIdForAddress(tx, email);
    await tx.externalIdentity.create({ data: { ...identity, userId } });
    await tx.user.updateMany({
      where: { id: userId, familyName: "" },
      data: names,
    });
    return userId;
  });
}

/** The browser carries this token to the provider and back, as proof that the account asked to be connected. */
export function beginConnecting(actor: Actor): Promise<string> {
  return issueToken(db(), "connectProvider", null, requireFreshProof(actor).userId);
}

export function finishConnecting(provider: ProviderSettings, subject: string, token: string): Promise<boolean> {
  const identity = { issuer: provider.issuer, subject };
  return transact(async (tx) => {
    const userId = (await consumeLink(tx, token, "connectProvider"))?.userId;
    if (!userId) return false;
    await tx.externalIdentity.createMany({ data: { ...identity, userId }, skipDuplicates: true });
    const owner = await tx.user.findFirst({
      where: { id: userId, identities: { some: identity } },
      include: { emails: true },
    });
    if (owner) await logChange(tx, { actor: actorFor(owner) }, "accounts.audit.connected", { subject: provider.name });
    return owner !== null;
  });
}

/** Other sign-ins end too, since any of them may have come through this provider. */
export async function disconnectProvider(actor: Actor, id: string): Promise<void> {
  const { userId, sessionId } = requireOwner(actor);
  const { issuer, name } = providerById(id);
  await transact(async (tx) => {
    await tx.externalIdentity.deleteMany({ where: { userId, issuer } });
    await tx.session.deleteMany({ where: { userId, id: { not: sessionId ?? "" } } });
    await logChange(tx, { actor }, "accounts.audit.disconnected", { subject: name });
  });
}
