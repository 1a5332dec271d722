import { renderSVG } from "uqr";
import type { Actor } from "@/lib/platform/access/actor";
import { db } from "@/lib/platform/db/client";
import { decrypt } from "@/lib/platform/settings/secrets";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { appAddress, inGroups } from "../internal/totp";
import { requireOwner } from "../policy";
import { WITH_SECOND_FACTOR } from "./sessions";

/** The account with this address, if it has a second factor. */
export async function guardedUserId(address: string): Promise<string | null> {
  return (await db().userEmail.findUnique({ where: { address, user: WITH_SECOND_FACTOR } }))?.userId ?? null;
}

export type SecondFactorView =
  | { state: "off" }
  | { state: "settingUp"; key: string; appLink: string; qrImage: string }
  | { state: "on"; recoveryCodesLeft: number };

/** The key is shown only until it is confirmed, and only to the sign-in that asked for it. */
export async function getSecondFactor(actor: Actor): Promise<SecondFactorView> {
  const { userId, sessionId, email } = requireOwner(actor);
  const factor = await db().secondFactor.findUnique({ where: { userId } });
  if (factor?.enabledAt) return { state: "on", recoveryCodesLeft: factor.recoveryHashes.length };
  const secret = factor && decrypt(factor.secret, `${userId} ${sessionId}`);
  if (!secret) return { state: "off" };
  const appLink = appAddress(secret, `Plenum ${new URL(absoluteUrl("/")).hostname.replaceAll(":", "")}`, email);
  const qrImage = `data:image/svg+xml;base64,${btoa(renderSVG(appLink, { ecc: "M", border: 4 }))}`;
  return { state: "settingUp", key: inGroups(secret, " "), appLink, qrImage };
}
