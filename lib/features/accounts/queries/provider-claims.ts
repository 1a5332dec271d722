// A provider's word on a mail address counts only in the domains that it is trusted for.

import { z } from "zod";
import { email, line } from "@/lib/core/errors/fields";
import type { ProviderSettings } from "@/lib/platform/settings/settings";

export type Newcomer = { email: string; givenName: string; familyName: string };

const ENTRA = /^https:\/\/login\.(?:microsoftonline\.(?:com|us)|partner\.microsoftonline\.cn)\/([^/]+)/i;

export function entraTenant({ issuer, tenantId }: ProviderSettings): string | null {
  return tenantId ?? z.guid().safeParse(ENTRA.exec(issuer)?.[1]?.toLowerCase()).data ?? null;
}

/** Such an issuer stands for every tenant, and any tenant can claim any address. */
export function isForAllTenants({ issuer }: ProviderSettings): boolean {
  return /\/(common|organizations|consumers)(\/v2\.0)?\/?$/i.test(issuer);
}

/** `*.example.edu` stands for its subdomains at any depth, and not for itself. */
function isTrusted({ trustedDomains }: ProviderSettings, address: string): boolean {
  const domain = address.slice(address.lastIndexOf("@") + 1);
  return trustedDomains.some((trusted) =>
    trusted.startsWith("*.") ? domain.endsWith(trusted.slice(1)) : domain === trusted,
  );
}

const claimsSchema = z.object({
  email: email.optional().catch(undefined),
  email_verified: z.unknown().optional(),
  given_name: line().catch(""),
  family_name: line().catch(""),
  // The rest are Entra's.
  preferred_username: email.optional().catch(undefined),
  tid: z.string().toLowerCase().catch(""),
  iss: z.string().catch(""),
  idp: z.string().optional().catch("unknown"),
  acct: z.coerce.number().catch(0),
  xms_edov: z.unknown().optional(),
});

/**
 * Entra verifies no address. Those of a tenant's own members are set by its administrators, whom the operator trusts. A guest
 * brings an address from elsewhere, and is known by `idp` or `acct`.
 */
function addressesInEntra(tenant: string, claims: z.output<typeof claimsSchema>): (string | undefined)[] {
  const { tid, iss, idp = iss, acct, xms_edov: isOwnerVerified } = claims;
  const isMember = tid === tenant && acct !== 1 && (idp === iss || idp === `https://sts.windows.net/${tenant}/`);
  if (!isMember) return [];
  return [/^(false|0)$/i.test(String(isOwnerVerified)) ? undefined : claims.email, claims.preferred_username];
}

/** Null unless the provider vouches for an address. */
export function vouchedNewcomer(provider: ProviderSettings, given: unknown): Newcomer | null {
  const { data: claims } = claimsSchema.safeParse(given);
  if (!claims) return null;
  const tenant = entraTenant(provider);
  const addresses = tenant ? addressesInEntra(tenant, claims) : claims.email_verified === true ? [claims.email] : [];
  const address = addresses.find((one) => one && !/#ext#/i.test(one) && isTrusted(provider, one));
  return address ? { email: address, givenName: claims.given_name, familyName: claims.family_name } : null;
}
