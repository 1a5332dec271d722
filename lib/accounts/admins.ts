import { z } from "zod";
import { type Actor, ANONYMOUS } from "@/lib/access/actor";
import { demand, mayOperate } from "@/lib/access/verdict";
import { record } from "@/lib/audit/record";
import { takeTurn, transact } from "@/lib/db/client";
import { email } from "@/lib/errors/fields";
import { parseInput } from "@/lib/errors/parse";
import { conflict } from "@/lib/errors/refusal";
import { absoluteUrl } from "@/lib/settings/settings";
import { issueToken, signInLink, spendLink, userIdForAddress } from "./links";
import { hashPassword } from "./passwords";
import { firstAdminInput } from "./schema";

/** A link that makes the first administrator, or null once there is one. */
export function firstAdminLink(): Promise<string | null> {
  return transact(async (tx) => {
    await tx.oneTimeLink.deleteMany({ where: { purpose: "firstAdmin" } });
    if (await tx.user.count({ where: { isAdmin: true } })) return null;
    return absoluteUrl(`/setup?token=${await issueToken(tx, "firstAdmin", null)}`);
  });
}

/** Whoever can read the server's terminal is its operator, so the address they give is taken on trust. */
export async function createFirstAdmin(input: unknown): Promise<void> {
  const { token, email: address, password, ...names } = parseInput(firstAdminInput, input);
  const passwordHash = await hashPassword(password);
  await transact(async (tx) => {
    await takeTurn(tx, "first administrator");
    const valid = (await spendLink(tx, token, "firstAdmin")) && !(await tx.user.count({ where: { isAdmin: true } }));
    if (!valid) throw conflict("accounts.linkSpent");
    await tx.user.update({
      where: { id: await userIdForAddress(tx, address) },
      data: { ...names, passwordHash, isAdmin: true },
    });
    await record(tx, { actor: ANONYMOUS }, "accounts.audit.adminAdded", { subject: address });
  });
}

/** Returns a one-time sign-in link for the administrator. */
export function addAdmin(actor: Actor, input: unknown): Promise<string> {
  demand(mayOperate(actor));
  const { email: address } = parseInput(z.object({ email }), input);
  return transact(async (tx) => {
    await tx.user.update({ where: { id: await userIdForAddress(tx, address) }, data: { isAdmin: true } });
    await record(tx, { actor }, "accounts.audit.adminAdded", { subject: address });
    return signInLink(tx, address);
  });
}
