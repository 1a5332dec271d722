import { hash, verify } from "@node-rs/argon2";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import type { Actor, UserActor } from "@/lib/platform/access/actor";
import { db, type Tx, transact } from "@/lib/platform/db/client";
import { countAttempt, forgetAttempts } from "@/lib/platform/rate-limit/attempts";
import { notifyOwner } from "../internal/notices";
import { refuseGuessable } from "../internal/strength";
import { requireFreshProof, requireOwner } from "../policy";
import { hasPassword } from "../queries/account";
import { peekAtLink } from "../queries/links";
import { guardedUserId } from "../queries/second-factor";
import { actorFor } from "../queries/sessions";
import { passwordChangeInput, passwordResetInput, passwordSignInInput } from "../schema";
import { consumeCode } from "./codes";
import { consumeLink, issueToken, userIdForAddress } from "./links";
import { endSignIns } from "./sessions";

function hashPassword(password: string): Promise<string> {
  return hash(password.normalize("NFKC"));
}

type Owner = { givenName?: string; familyName?: string; emails: string[] };

export async function hashNewPassword(
  password: string,
  { givenName = "", familyName = "", emails }: Owner,
): Promise<string> {
  await refuseGuessable(password, [givenName, familyName, ...emails]);
  return hashPassword(password);
}

let decoy: Promise<string> | undefined;

/** The account with this address and password. An unknown address is limited, and takes as long, as a known one. */
export async function userIdByPassword(input: unknown, client = ""): Promise<string | null> {
  const given = passwordSignInInput.safeParse(input);
  if (!given.success) return null;
  const { email: address, password } = given.data;
  await countAttempt("requestsFromNetwork", client);
  await countAttempt("guessesFromOnePlace", address, client);
  await countAttempt("guessesFromAnywhere", address);
  const user = await db().user.findFirst({ where: { emails: { some: { address } } } });
  decoy ??= hashPassword("no account has this password");
  const matches = await verify(user?.passwordHash ?? (await decoy), password.normalize("NFKC"));
  if (!matches || !user?.passwordHash) return null;
  await forgetAttempts("guessesFromOnePlace", address, client);
  return user.id;
}

/** An account without a password shows a fresh sign-in instead, or a first password would be a way round that. */
export async function checkCurrentPassword(user: UserActor, password: string, client: string): Promise<void> {
  if (!(await hasPassword(user))) requireFreshProof(user);
  if ((await hasPassword(user)) && (await userIdByPassword({ email: user.email, password }, client)) !== user.userId)
    throw invalidField("current", "accounts.notCurrentPassword");
}

type Kept = { sessionId?: string | null; keepTokens?: boolean };

/** A new password ends every way in that is not expressly kept, and its owner is told. */
async function storePassword(tx: Tx, id: string, passwordHash: string, kept: Kept = {}): Promise<void> {
  const owner = actorFor(await tx.user.update({ where: { id }, data: { passwordHash }, include: { emails: true } }));
  await endSignIns(tx, owner, kept.sessionId ?? null);
  if (!kept.keepTokens) await tx.apiToken.deleteMany({ where: { userId: id } });
  await notifyOwner(tx, owner, "passwordChanged");
}

export async function changePassword(actor: Actor, input: unknown, client = ""): Promise<void> {
  const user = requireOwner(actor);
  const { current, password, keepTokens } = parseInput(passwordChangeInput, input);
  await checkCurrentPassword(user, current, client);
  const passwordHash = await hashNewPassword(password, user);
  await transact((tx) => storePassword(tx, user.userId, passwordHash, { sessionId: user.sessionId, keepTokens }));
}

/** Returns a token to sign in with: the address is proved, so earlier wrong guesses must not keep its owner out. */
export async function resetPassword(input: unknown): Promise<string> {
  const { token, password } = parseInput(passwordResetInput, input);
  const address = (await peekAtLink(token, "resetPassword"))?.email;
  if (!address) throw notPossible("accounts.linkSpent");
  const known = await db().user.findFirst({ where: { emails: { some: { address } } } });
  const passwordHash = await hashNewPassword(password, { ...known, emails: [address] });
  // Before anything changes, so that the mailbox alone cannot even sign the owner out.
  const guardedId = await guardedUserId(address);
  if (guardedId) await consumeCode(guardedId, input);
  return transact(async (tx) => {
    if (!(await consumeLink(tx, token, "resetPassword"))) throw notPossible("accounts.linkSpent");
    const userId = await userIdForAddress(tx, address);
    await storePassword(tx, userId, passwordHash);
    return issueToken(tx, guardedId === userId ? "checkedSignIn" : "signIn", null, userId);
  });
}
