import { parseInput } from "@/lib/core/errors/parse";
import { notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { type Actor, ANONYMOUS } from "@/lib/platform/access/actor";
import { assertAllowed, mayOperate } from "@/lib/platform/access/permission";
import { logChange } from "@/lib/platform/audit/log";
import { acquireLock, db, type Tx, transact } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { listAdmins } from "../queries/account";
import { peekAtLink } from "../queries/links";
import { addressInput, firstAdminInput } from "../schema";
import { consumeLink, issueToken, signInAddress, userIdForAddress } from "./links";
import { hashNewPassword } from "./passwords";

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
  if (!(await peekAtLink(token, "firstAdmin"))) throw notPossible("accounts.linkSpent");
  const passwordHash = await hashNewPassword(password, { ...names, emails: [address] });
  await transact(async (tx) => {
    await acquireLock(tx, "first administrator");
    const valid = (await consumeLink(tx, token, "firstAdmin")) && !(await tx.user.count({ where: { isAdmin: true } }));
    if (!valid) throw notPossible("accounts.linkSpent");
    await tx.user.update({
      where: { id: await userIdForAddress(tx, address) },
      data: { ...names, passwordHash, isAdmin: true },
    });
    await logChange(tx, { actor: ANONYMOUS }, "accounts.audit.adminAdded", { subject: address });
  });
}

/** Returns the address. */
export function appointAdmin(actor: Actor, input: unknown): Promise<string> {
  assertAllowed(mayOperate(actor));
  const { email: address } = parseInput(addressInput, input);
  return transact(async (tx) => {
    await tx.user.update({ where: { id: await userIdForAddress(tx, address) }, data: { isAdmin: true } });
    await logChange(tx, { actor }, "accounts.audit.adminAdded", { subject: address });
    return address;
  });
}

/** Returns a one-time sign-in link for the administrator, for the command line only. It needs no second factor. */
export async function addAdmin(actor: Actor, input: unknown): Promise<string> {
  return signInAddress(await issueToken(db(), "operatorSignIn", await appointAdmin(actor, input)));
}

export async function refuseIfLastAdmin(tx: Tx, userId: string): Promise<void> {
  await acquireLock(tx, "administrators");
  if (!(await tx.user.count({ where: { isAdmin: true, id: { not: userId } } })))
    throw notPossible("accounts.admin.lastAdmin");
}

export async function removeAdmin(actor: Actor, userId: string): Promise<void> {
  const admin = orNotFound((await listAdmins(actor)).find((user) => user.userId === userId));
  await transact(async (tx) => {
    await refuseIfLastAdmin(tx, userId);
    await tx.user.update({ where: { id: userId }, data: { isAdmin: false } });
    await logChange(tx, { actor }, "accounts.audit.adminRemoved", { subject: admin.email });
  });
}
