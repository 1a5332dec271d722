import { orNotFound } from "@/lib/core/errors/refusal";
import { SYSTEM } from "@/lib/platform/access/actor";
import type { Person } from "@/lib/platform/db/client";
import { transact } from "@/lib/platform/db/client";
import { consumeLink, issueToken, userIdForAddress } from "./links";
import { removeSecondFactor } from "./second-factor";
import { openSession } from "./sessions";

/** Opens a session, and returns its id. After a mailed link it may still await a code. */
export async function sessionByLink(token: unknown): Promise<string | null> {
  return transact(async (tx) => {
    const link = await consumeLink(tx, String(token), ["signIn", "operatorSignIn", "checkedSignIn"]);
    const userId = link?.email ? await userIdForAddress(tx, link.email) : link?.userId;
    if (!link || !userId) return null;
    if (link.purpose === "operatorSignIn") await removeSecondFactor(tx, userId, SYSTEM);
    return openSession(userId, { tx, isChecked: link.purpose === "checkedSignIn", confinedTo: link.confinedTo });
  });
}

/** A token for someone who has just accepted an invitation. A new account takes its name from the invitation. */
export function invitedSignInToken({
  email,
  conferenceId,
  givenName,
  familyName,
  affiliation,
}: Person): Promise<string> {
  return transact(async (tx) => {
    const id = await userIdForAddress(tx, orNotFound(email));
    await tx.user.updateMany({ where: { id, familyName: "" }, data: { givenName, familyName, affiliation } });
    return issueToken(tx, "signIn", null, id, conferenceId);
  });
}
