// Turning the second factor on and off.

import { renderSVG } from "uqr";
import { parseInput } from "@/lib/core/errors/parse";
import { conflict, invalidField } from "@/lib/core/errors/refusal";
import { type Actor, signedIn } from "@/lib/platform/access/actor";
import { demand, mayOperate } from "@/lib/platform/access/verdict";
import { db, type Tx, takeTurn, transact } from "@/lib/platform/db/client";
import { decrypt, encrypt } from "@/lib/platform/settings/secrets";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { spendCode } from "./codes";
import { tellOwner } from "./notices";
import { checkCurrentPassword } from "./passwords";
import { addressInput, codeInput, currentPasswordInput } from "./schema";
import { actorById, endSignIns } from "./sessions";
import { appAddress, hashRecoveryCode, inGroups, newRecoveryCodes, newSecret, stepOfCode, tidyCode } from "./totp";

export type SecondFactorView =
  | { state: "off" }
  | { state: "settingUp"; key: string; appLink: string; qrImage: string }
  | { state: "on"; recoveryCodesLeft: number };

const ENABLED = { enabledAt: { not: null } };

/** The key is shown only until it is confirmed, and only to the sign-in that asked for it. */
export async function getSecondFactor(actor: Actor): Promise<SecondFactorView> {
  const { userId, sessionId, email } = signedIn(actor);
  const factor = await db().secondFactor.findUnique({ where: { userId } });
  if (factor?.enabledAt) return { state: "on", recoveryCodesLeft: factor.recoveryHashes.length };
  const secret = factor && decrypt(factor.secret, `${userId} ${sessionId}`);
  if (!secret) return { state: "off" };
  const appLink = appAddress(secret, `Plenum ${new URL(absoluteUrl("/")).hostname.replaceAll(":", "")}`, email);
  const qrImage = `data:image/svg+xml;base64,${btoa(renderSVG(appLink, { ecc: "M", border: 4 }))}`;
  return { state: "settingUp", key: inGroups(secret, " "), appLink, qrImage };
}

export async function beginSecondFactor(actor: Actor): Promise<void> {
  const { userId, sessionId } = signedIn(actor);
  const secret = encrypt(newSecret(), `${userId} ${sessionId}`);
  await transact(async (tx) => {
    await takeTurn(tx, `account ${userId}`);
    if (await tx.secondFactor.count({ where: { userId, ...ENABLED } })) throw conflict("errors.stale");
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
  const user = signedIn(actor);
  const { userId, sessionId } = user;
  const { code, current } = parseInput(codeInput.extend(currentPasswordInput.shape), input);
  await checkCurrentPassword(user, current, client);
  return transact(async (tx) => {
    await takeTurn(tx, `account ${userId}`);
    const factor = await tx.secondFactor.findUnique({ where: { userId, enabledAt: null } });
    const secret = factor && decrypt(factor.secret, `${userId} ${sessionId}`);
    if (!secret) throw conflict("accounts.secondFactor.startAgain");
    const lastStep = stepOfCode(secret, tidyCode(code));
    if (lastStep === null) throw invalidField("code", "accounts.code.wrong");
    const data = { secret: encrypt(secret, userId), enabledAt: new Date(), lastStep };
    await tx.secondFactor.update({ where: { userId }, data });
    await endSignIns(tx, user, sessionId);
    await tellOwner(tx, user, "secondFactorOn");
    return storeRecoveryCodes(tx, userId);
  });
}

async function demandCode(userId: string, input: unknown): Promise<void> {
  if (!(await db().secondFactor.count({ where: { userId, ...ENABLED } })))
    throw conflict("accounts.secondFactor.isOff");
  await spendCode(userId, input);
}

export async function renewRecoveryCodes(actor: Actor, input: unknown): Promise<string[]> {
  const user = signedIn(actor);
  await demandCode(user.userId, input);
  return transact(async (tx) => {
    await tellOwner(tx, user, "recoveryCodesRenewed");
    return storeRecoveryCodes(tx, user.userId);
  });
}

/** Says whether there was one. */
export async function removeSecondFactor(tx: Tx, userId: string, by: Actor): Promise<boolean> {
  const { count } = await tx.secondFactor.deleteMany({ where: { userId, ...ENABLED } });
  if (count > 0) await tellOwner(tx, await actorById(tx, userId), "secondFactorOff", by);
  return count > 0;
}

export async function disableSecondFactor(actor: Actor, input: unknown): Promise<void> {
  const { userId } = signedIn(actor);
  await demandCode(userId, input);
  await transact((tx) => removeSecondFactor(tx, userId, actor));
}

/** For someone who has lost both app and recovery codes. An administrator's own needs a code, like anyone's. */
export async function liftSecondFactor(actor: Actor, input: unknown): Promise<void> {
  demand(mayOperate(actor));
  const { email: address } = parseInput(addressInput, input);
  if (actor.kind === "user" && actor.emails.includes(address)) throw invalidField("email", "accounts.admin.liftOwn");
  await transact(async (tx) => {
    const known = await tx.userEmail.findUnique({ where: { address } });
    if (!known || !(await removeSecondFactor(tx, known.userId, actor)))
      throw invalidField("email", "accounts.admin.liftNone");
    await tx.session.deleteMany({ where: { userId: known.userId } });
  });
}
