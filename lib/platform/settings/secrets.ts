import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from "node:crypto";
import { settings } from "./settings";

const [NONCE, TAG] = [12, 16];

function keyFor(purpose: string): Buffer {
  const secret = settings().PLENUM_SECRET;
  if (!secret) throw new Error("PLENUM_SECRET is not set");
  return Buffer.from(hkdfSync("sha256", secret, "plenum", purpose, 32));
}

/** Bound to its conference or account, so that a value copied to another row does not open. */
export function encrypt(text: string, ownerId: string): string {
  const nonce = randomBytes(NONCE);
  const cipher = createCipheriv("aes-256-gcm", keyFor("stored keys"), nonce).setAAD(Buffer.from(ownerId));
  const body = Buffer.concat([cipher.update(text, "utf8"), cipher.final()]);
  return Buffer.concat([nonce, cipher.getAuthTag(), body]).toString("base64url");
}

/** Null if the installation's secret has changed since. */
export function decrypt(stored: string, ownerId: string): string | null {
  const bytes = Buffer.from(stored, "base64url");
  try {
    const cipher = createDecipheriv("aes-256-gcm", keyFor("stored keys"), bytes.subarray(0, NONCE), {
      authTagLength: TAG,
    });
    cipher.setAAD(Buffer.from(ownerId)).setAuthTag(bytes.subarray(NONCE, NONCE + TAG));
    return Buffer.concat([cipher.update(bytes.subarray(NONCE + TAG)), cipher.final()]).toString("utf8");
  } catch {
    return null;
  }
}

export function signature(text: string): string {
  return createHmac("sha256", keyFor("registration links")).update(text).digest("hex").slice(0, 32);
}
