import { createHash } from "node:crypto";

/** To tell later whether something has changed. The order of keys and of lists counts. */
export function contentHash(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("base64url").slice(0, 22);
}
