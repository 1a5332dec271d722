import { z } from "zod";
import { entraTenant, isForAllTenants } from "@/lib/features/accounts/queries/provider-claims";
import { isLoopback } from "@/lib/platform/settings/loopback";
import { signature } from "@/lib/platform/settings/secrets";
import { absoluteUrl, type ProviderSettings, settings } from "@/lib/platform/settings/settings";
import { causeOf, type Finding, fault, ok, warning } from "./findings";

const ask = (url: string): Promise<Response> => fetch(url, { signal: AbortSignal.timeout(8000), cache: "no-store" });

export const INSTALLATION_HEADER = "Plenum-Installation";

/** Tells this installation from another Plenum at the same address. */
export const installationMark = (): string => signature("installation").slice(0, 16);

export async function checkAddress(): Promise<Finding[]> {
  const { origin: url, hostname, protocol } = new URL(absoluteUrl("/"));
  const reached = await ask(absoluteUrl("/api/health")).then(
    ({ headers, status }) =>
      headers.get(INSTALLATION_HEADER) === installationMark()
        ? ok("address", { url })
        : fault("addressElsewhere", { url, status }),
    (error: unknown) => fault("addressUnreachable", { url, cause: causeOf(error) }),
  );
  if (isLoopback(hostname)) return [reached, warning("addressLocal", { url })];
  if (protocol === "http:") return [reached, warning("addressPlain")];
  return settings().PLENUM_PROXIES === 0 ? [reached, warning("noProxies")] : [reached];
}

/** What the settings alone show. */
export function providerWarnings(): Finding[] {
  return settings()
    .PLENUM_OIDC.filter(isForAllTenants)
    .map(({ name }) => fault("providerCommon", { name }));
}

const discovery = z.object({ issuer: z.string(), claims_supported: z.array(z.string()).optional() });

async function checkProvider(provider: ProviderSettings): Promise<Finding> {
  const { id, name, issuer, trustedDomains } = provider;
  try {
    const response = await ask(`${issuer.replace(/\/$/, "")}/.well-known/openid-configuration`);
    const { data } = discovery.safeParse(await response.json().catch(() => null));
    if (!data) return fault("providerUnreachable", { name, cause: `HTTP ${response.status}` });
    if (new URL(data.issuer).href !== new URL(issuer).href)
      return fault("providerIssuer", { name, issuer: data.issuer });
    const verifiesNothing = !entraTenant(provider) && data.claims_supported?.includes("email_verified") === false;
    if (trustedDomains.length > 0 && verifiesNothing) return warning("providerUnverified", { name });
    return ok("provider", { name, url: absoluteUrl(`/api/auth/callback/${id}`) });
  } catch (error) {
    return fault("providerUnreachable", { name, cause: causeOf(error) });
  }
}

export async function checkProviders(): Promise<Finding[]> {
  const providers = settings().PLENUM_OIDC;
  if (providers.length === 0) return [ok("providerNone")];
  return [
    ...providerWarnings(),
    ...(await Promise.all(providers.filter((one) => !isForAllTenants(one)).map(checkProvider))),
  ];
}
