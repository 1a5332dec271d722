import { orNotFound } from "@/lib/core/errors/refusal";
import type { Actor } from "@/lib/platform/access/actor";
import { db } from "@/lib/platform/db/client";
import { type ProviderSettings, settings } from "@/lib/platform/settings/settings";
import { requireOwner } from "../policy";

export function listProviders(): { id: string; name: string }[] {
  return settings().PLENUM_OIDC.map(({ id, name }) => ({ id, name }));
}

export function providerById(id: unknown): ProviderSettings {
  return orNotFound(settings().PLENUM_OIDC.find((provider) => provider.id === id));
}

export async function listConnections(actor: Actor): Promise<{ id: string; name: string; isConnected: boolean }[]> {
  const identities = await db().externalIdentity.findMany({ where: { userId: requireOwner(actor).userId } });
  return settings().PLENUM_OIDC.map(({ id, name, issuer }) => ({
    id,
    name,
    isConnected: identities.some((identity) => identity.issuer === issuer),
  }));
}
