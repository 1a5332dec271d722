// An organizer must not be able to reach the operator's own network through the server.

import { lookup } from "node:dns/promises";
import ipaddr from "ipaddr.js";
import { settings } from "@/lib/platform/settings/settings";

export class PrivateAddress extends Error {
  constructor() {
    super("The address is in a private network, which the operator has not allowed.");
  }
}

const GLOBAL_IPV6 = ipaddr.parseCIDR("2000::/3");

export function isAllowedAddress(text: string): boolean {
  const address = ipaddr.process(text);
  const isIn = (network: ReturnType<typeof ipaddr.parseCIDR>): boolean =>
    address.kind() === network[0].kind() && address.match(network);
  const isPublic = address.range() === "unicast" && (address.kind() === "ipv4" || isIn(GLOBAL_IPV6));
  return (
    isPublic ||
    settings()
      .PLENUM_WEBHOOK_NETWORKS.map((network) => ipaddr.parseCIDR(network))
      .some(isIn)
  );
}

/** The caller connects to these very addresses, since a name may answer differently when it is asked again. */
export async function resolveAllowed(url: URL): Promise<{ address: string; family: number }[]> {
  const found = await lookup(url.hostname.replace(/^\[|\]$/g, ""), { all: true });
  const allowed = found.filter(({ address }) => isAllowedAddress(address));
  if (allowed.length === 0) throw new PrivateAddress();
  return allowed;
}
