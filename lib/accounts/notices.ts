import type { Actor, UserActor } from "@/lib/access/actor";
import { record } from "@/lib/audit/record";
import type { Tx } from "@/lib/db/client";
import { sendMail } from "@/lib/mail/compose";
import { absoluteUrl } from "@/lib/settings/settings";

type Change = "passwordChanged" | "secondFactorOn" | "secondFactorOff" | "recoveryCodeUsed" | "recoveryCodesRenewed";

/** Logs a change to how an account signs in, and mails its owner, who may not be the one who made it. */
export async function tellOwner(tx: Tx, owner: UserActor, change: Change, actor: Actor = owner): Promise<void> {
  const link = absoluteUrl(change === "passwordChanged" ? "/sign-in" : "/account/security");
  await sendMail(tx, { template: `accounts.mails.${change}`, to: owner, locale: owner.locale, values: { link } });
  await record(tx, { actor }, `accounts.audit.${change}`, { subject: owner.email });
}
