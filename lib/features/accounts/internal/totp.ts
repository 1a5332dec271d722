// The codes of an authenticator app (RFC 6238), and the recovery codes that stand in for it.

import { createHash } from "node:crypto";
import { Secret, TOTP } from "otpauth";

const RECOVERY_CODES = 10;

export const newSecret = (): string => new Secret({ size: 20 }).base32;

/** Codes are shown and typed in groups, and phones add spaces of their own. */
export const tidyCode = (typed: string): string =>
  typed
    .normalize("NFKC")
    .replace(/[\s\p{Pd}]/gu, "")
    .toUpperCase();

export const inGroups = (code: string, mark: string): string => code.replace(/(.{4})(?=.)/g, `$1${mark}`);

export function appAddress(secret: string, issuer: string, label: string): string {
  return new TOTP({ secret, issuer, label }).toString();
}

/** The time step that a code belongs to. One step either way is allowed, for slow fingers and clocks. */
export function stepOfCode(secret: string, token: string): number | null {
  const [app, timestamp] = [new TOTP({ secret }), Date.now()];
  const offset = app.validate({ token, timestamp, window: 1 });
  return offset === null ? null : app.counter({ timestamp }) + offset;
}

/** 80 random bits each. */
export function newRecoveryCodes(): string[] {
  return Array.from({ length: RECOVERY_CODES }, () => inGroups(new Secret({ size: 10 }).base32, "-"));
}

/** Base 32 has no 0, 1 or 8, so whoever copies them from paper means O, I and B. */
export function hashRecoveryCode(userId: string, code: string): string {
  const meant = tidyCode(code).replaceAll("0", "O").replaceAll("1", "I").replaceAll("8", "B");
  return createHash("sha256").update(`${userId} ${meant}`).digest("hex");
}
