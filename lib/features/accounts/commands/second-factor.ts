// Turning the second factor on and off.

import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import type { Actor } from "@/lib/platform/access/actor";
import { assertAllowed, mayOperate } from "@/lib/platform/access/permission";
import { acquireLock, db, type Tx, transact } from "@/lib/platform/db/client";
import { decrypt, encrypt } from "@/lib/platform/settings/secrets";
import { notifyOwner } from "../internal/notices";
import { hashRecoveryCode, newRecoveryCodes, newSecret, stepOfCode, tidyCode } from "../internal/totp";
import { requireOwner } from "../policy";
import { addressInput, codeInput, currentPasswordInput } from "../schema";
import { consumeCode } from "./codes";
import { checkCurrentPassword } from "./passwords";
import { actorById, endSignIns } from "./sessions";

const ENABLED = { enabledAt: { not: null } };

export async function beginSecondFactor(actor: Actor): Promise<void> {
  const { userId, sessionId } = requireOwner(actor);
  const secret = encrypt(newSecret(), `${userId} ${sessionId}`);
  await transact(async (tx) => {
    await acquireLock(tx, `account ${userId}`);
    if (await tx.secondFactor.count({ where: { userId, ...ENABLED } })) throw notPossible("errors.stale");
    await tx.secondFactor.upsert({ where: { userId }, create: { userId, secret }, update: { secret } });
  });
}

async function storeRecoveryCodes(tx: Tx, userId: string): Promise<string[]> {
  const codes = newRecoveryCodes();
  const recoveryHashes = codes.map((code) => hashRecoveryCode(userId, code));
  await tx.secondFactor.update({ where: { userId }, data: { recoveryHashes } });
  return codes;
}

/** Returns the recovery codes. Every other sign-in ends, since none of them gave a code. */
export async function enableSecondFactor(actor: Actor, input: unknown, client = ""): Promise<string[]> {
  const user = requireOwner(actor);
  const { userId, sessionId } = user;
  const { code, current } = parseInput(codeInput.extend(currentPasswordInput.shape), input);
  await checkCurrentPassword(user, current, client);
  return transact(async (tx) => {
    await acquireLock(tx, `account ${userId}`);
    const factor = await tx.secondFactor.findUnique({ where: { userId, enabledAt: null } });
    const secret = factor && decrypt(factor.secret, `${userId} ${sessionId}`);
    if (!secret) throw notPossible("accounts.secondFactor.startAgain");
    const lastStep = stepOfCode(secret, tidyCode(code));
    if (lastStep === null) throw invalidField("code", "accounts.code.wrong");
    const data = { secret: encrypt(secret, userId), enabledAt: new Date(), lastStep };
    await tx.secondFactor.update({ where: { userId }, data });
    await endSignIns(tx, user, sessionId);
    await notifyOwner(tx, user, "secondFactorOn");
    return storeRecoveryCodes(tx, userId);
  });
}

async function requireCode(userId: string, input: unknown): Promise<void> {
  if (!(await db().secondFactor.count({ where: { userId, ...ENABLED } })))
    throw notPossible("accounts.secondFactor.isOff");
  await consumeCode(userId, input);
}

export async function renewRecoveryCodes(actor: Actor, input: unknown): Promise<string[]> {
  const user = requireOwner(actor);
  await requireCode(user.userId, input);
  return transact(async (tx) => {
    await notifyOwner(tx, user, "recoveryCodesRenewed");
    return storeRecoveryCodes(tx, user.userId);
  });
}

/** Says whether there was one. */
export async function removeSecondFactor(tx: Tx, userId: string, by: Actor): Promise<boolean> {
  const { count } = await tx.secondFactor.deleteMany({ where: { userId, ...ENABLED } });
  if (count > 0) await notifyOwner(tx, await actorById(tx, userId), "secondFactorOff", by);
  return count > 0;
}

export async function disableSecondFactor(actor: Actor, input: unknown): Promise<void> {
  const { userId } = requireOwner(actor);
  await requireCode(userId, input);
  await transact((tx) => removeSecondFactor(tx, userId, actor));
}

/** For someone who has lost both app and recovery codes. An administrator's own needs a code, like anyone's. */
export async function resetSecondFactor(actor: Actor, input: unknown): Promise<void> {
  assertAllowed(mayOperate(actor));
  const { email: address } = parseInput(addressInput, input);
  if (actor.kind === "user" && actor.emails.includes(address)) throw invalidField("email", "accounts.admin.liftOwn");
  await transact(async (tx) => {
    const known = await tx.userEmail.findUnique({ where: { address } });
    if (!known || !(await removeSecondFactor(tx, known.userId, actor)))
      throw invalidField("email", "accounts.admin.liftNone");
    await tx.session.deleteMany({ where: { userId: known.userId } });
  });
}
