import { SYSTEM } from "@/lib/platform/access/actor";
import { db, transact } from "@/lib/platform/db/client";
import { peekAtLink, spendLink, userIdForAddress } from "./links";
import { removeSecondFactor } from "./second-factor";
import { openSession, WITH_SECOND_FACTOR } from "./sessions";

/** What a sign-in link would do, without using it up. */
export async function describeSignInLink(token: string): Promise<{ email: string; liftsSecondFactor: boolean } | null> {
  const link = await peekAtLink(token, ["signIn", "operatorSignIn"]);
  if (!link?.email) return null;
  const guarded = { address: link.email, user: WITH_SECOND_FACTOR };
  const liftsSecondFactor = link.purpose === "operatorSignIn" && (await db().userEmail.count({ where: guarded })) > 0;
  return { email: link.email, liftsSecondFactor };
}

/** Opens a session, and returns its id. After a mailed link it may still await a code. */
export async function sessionByLink(token: unknown): Promise<string | null> {
  return transact(async (tx) => {
    const link = await spendLink(tx, String(token), ["signIn", "operatorSignIn", "checkedSignIn"]);
    const userId = link?.email ? await userIdForAddress(tx, link.email) : link?.userId;
    if (!link || !userId) return null;
    if (link.purpose === "operatorSignIn") await removeSecondFactor(tx, userId, SYSTEM);
    return openSession(userId, { tx, isChecked: link.purpose === "checkedSignIn" });
  });
}
