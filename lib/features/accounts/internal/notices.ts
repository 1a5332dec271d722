import { queueMail } from "@/lib/features/mail/commands/compose";
import type { Actor, UserActor } from "@/lib/platform/access/actor";
import { logChange } from "@/lib/platform/audit/log";
import type { Tx } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";

type Change = "passwordChanged" | "secondFactorOn" | "secondFactorOff" | "recoveryCodeUsed" | "recoveryCodesRenewed";

/** Logs a change to how an account signs in, and mails its owner, who may not be the one who made it. */
export async function notifyOwner(tx: Tx, owner: UserActor, change: Change, actor: Actor = owner): Promise<void> {
  const link = absoluteUrl(change === "passwordChanged" ? "/sign-in" : "/account/security");
  await queueMail(tx, { template: `accounts.mails.${change}`, to: owner, locale: owner.locale, values: { link } });
  await logChange(tx, { actor }, `accounts.audit.${change}`, { subject: owner.email });
}
