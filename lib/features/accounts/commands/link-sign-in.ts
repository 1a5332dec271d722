import { SYSTEM } from "@/lib/platform/access/actor";
import { transact } from "@/lib/platform/db/client";
import { consumeLink, userIdForAddress } from "./links";
import { removeSecondFactor } from "./second-factor";
import { openSession } from "./sessions";

/** Opens a session, and returns its id. After a mailed link it may still await a code. */
export async function sessionByLink(token: unknown): Promise<string | null> {
  return transact(async (tx) => {
    const link = await consumeLink(tx, String(token), ["signIn", "operatorSignIn", "checkedSignIn"]);
    const userId = link?.email ? await userIdForAddress(tx, link.email) : link?.userId;
    if (!link || !userId) return null;
    if (link.purpose === "operatorSignIn") await removeSecondFactor(tx, userId, SYSTEM);
    return openSession(userId, { tx, isChecked: link.purpose === "checkedSignIn" });
  });
}
