import { createHash } from "node:crypto";
import { pickLocale } from "@/lib/core/i18n/locales";
import { hasMailServer } from "@/lib/features/mail/queries/operator";
import type { Actor } from "@/lib/platform/access/actor";
import { db, type LinkPurpose, type OneTimeLink, type Tx } from "@/lib/platform/db/client";
import { settings } from "@/lib/platform/settings/settings";
import { requireOwner } from "../policy";
import { WITH_SECOND_FACTOR } from "./sessions";

/** The link works only in the account that asked, so an address's owner cannot be tricked into giving it away. */
export async function addressToConfirm(actor: Actor, token: string): Promise<string | null> {
  const { userId } = requireOwner(actor);
  const link = await peekAtLink(token, "addAddress");
  return link?.userId === userId ? link.email : null;
}

/** What a sign-in link would do, without using it up. */
export async function describeSignInLink(token: string): Promise<{ email: string; liftsSecondFactor: boolean } | null> {
  const link = await peekAtLink(token, ["signIn", "operatorSignIn"]);
  if (!link?.email) return null;
  const guarded = { address: link.email, user: WITH_SECOND_FACTOR };
  const liftsSecondFactor = link.purpose === "operatorSignIn" && (await db().userEmail.count({ where: guarded })) > 0;
  return { email: link.email, liftsSecondFactor };
}

const DAY = 24 * 60;

export function linkMinutes(purpose: LinkPurpose): number {
  // Without a mail server, an administrator has to find the link and pass it on.
  const mailed = settings().PLENUM_LINK_MINUTES ?? (hasMailServer() ? 10 : DAY);
  const minutes: Record<LinkPurpose, number> = {
    signIn: mailed,
    resetPassword: mailed,
    addAddress: DAY,
    firstAdmin: DAY,
    operatorSignIn: 60,
    connectProvider: 10,
    checkedSignIn: 1,
  };
  return minutes[purpose];
}

export function linkLifetime(purpose: LinkPurpose, locale: string): string {
  const minutes = linkMinutes(purpose);
  const [unit, amount] = minutes % 60 === 0 ? ["hour", minutes / 60] : ["minute", minutes];
  return amount.toLocaleString(pickLocale(locale), { style: "unit", unit, unitDisplay: "long" });
}

export const digest = (token: string): string => createHash("sha256").update(token).digest("hex");

/** Looking does not use a link up, so a mail scanner that opens it first does no harm. */
export function peekAtLink(
  token: string,
  purpose: LinkPurpose | LinkPurpose[],
  tx: Tx = db(),
): Promise<OneTimeLink | null> {
  return tx.oneTimeLink.findUnique({
    where: { tokenHash: digest(token), purpose: { in: [purpose].flat() }, expiresAt: { gt: new Date() } },
  });
}
