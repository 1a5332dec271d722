/** Each of our own proxies appends the address it saw; anything further left is the client's own claim. */
export function clientAddress(peer: string, forwardedFor: string | string[] | undefined, proxies: number): string {
  const hops = [...[forwardedFor ?? []].flat().flatMap((header) => header.split(",")), peer];
  return (hops.at(-1 - proxies) ?? peer).trim();
}
