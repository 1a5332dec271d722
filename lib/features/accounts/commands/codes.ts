// Asking for the second factor.

import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { db, transact } from "@/lib/platform/db/client";
import { countAttempt, forgetAttempts } from "@/lib/platform/rate-limit/attempts";
import { decrypt } from "@/lib/platform/settings/secrets";
import { notifyOwner } from "../internal/notices";
import { hashRecoveryCode, stepOfCode, tidyCode } from "../internal/totp";
import { userIdAwaitingCode } from "../queries/sessions";
import { codeInput } from "../schema";
import { issueToken } from "./links";
import { actorById, closeSession } from "./sessions";

async function consumeAppCode(userId: string, code: string): Promise<void> {
  const factor = await db().secondFactor.findUnique({ where: { userId } });
  const secret = factor && decrypt(factor.secret, userId);
  if (!secret) throw invalidField("code", "accounts.code.unreadable");
  const lastStep = stepOfCode(secret, code);
  if (lastStep === null) throw invalidField("code", "accounts.code.wrong");
  const { count } = await db().secondFactor.updateMany({
    where: { userId, secret: factor.secret, lastStep: { lt: lastStep } },
    data: { lastStep },
  });
  if (count === 0) throw invalidField("code", "accounts.code.used");
}

function consumeRecoveryCode(userId: string, code: string): Promise<void> {
  const hash = hashRecoveryCode(userId, code);
  return transact(async (tx) => {
    const spent =
      await tx.$executeRaw`UPDATE "SecondFactor" SET "recoveryHashes" = array_remove("recoveryHashes", ${hash})
      WHERE "userId" = ${userId} AND ${hash} = ANY("recoveryHashes")`;
    if (spent === 0) throw invalidField("code", "accounts.code.wrong");
    await notifyOwner(tx, await actorById(tx, userId), "recoveryCodeUsed");
  });
}

/** Each code works once. The two kinds are limited apart, so that guessing at the app's cannot lock the owner out. */
export async function consumeCode(userId: string, input: unknown): Promise<void> {
  const code = tidyCode(parseInput(codeInput, input).code);
  const isFromApp = /^\d{6}$/.test(code);
  const limit = isFromApp ? "appCodes" : "recoveryCodes";
  await countAttempt(limit, userId);
  await (isFromApp ? consumeAppCode : consumeRecoveryCode)(userId, code);
  await forgetAttempts(limit, userId);
}

/** Returns a token to sign in with, so that the cookie of the first step never gains any rights. */
export async function finishSignIn(sessionId: string | undefined, input: unknown): Promise<string> {
  const userId = await userIdAwaitingCode(sessionId);
  if (!userId || !sessionId) throw notPossible("accounts.code.tooLate");
  await consumeCode(userId, input);
  const { confinedTo } = orNotFound(await db().session.findUnique({ where: { id: sessionId } }));
  await closeSession(sessionId);
  return issueToken(db(), "checkedSignIn", null, userId, confinedTo);
}
