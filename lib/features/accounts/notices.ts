import { sendMail } from "@/lib/features/mail/compose";
import type { Actor, UserActor } from "@/lib/platform/access/actor";
import { record } from "@/lib/platform/audit/record";
import type { Tx } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";

type Change = "passwordChanged" | "secondFactorOn" | "secondFactorOff" | "recoveryCodeUsed" | "recoveryCodesRenewed";

/** Logs a change to how an account signs in, and mails its owner, who may not be the one who made it. */
export async function tellOwner(tx: Tx, owner: UserActor, change: Change, actor: Actor = owner): Promise<void> {
  const link = absoluteUrl(change === "passwordChanged" ? "/sign-in" : "/account/security");
  await sendMail(tx, { template: `accounts.mails.${change}`, to: owner, locale: owner.locale, values: { link } });
  await record(tx, { actor }, `accounts.audit.${change}`, { subject: owner.email });
}
