import { hash, verify } from "@node-rs/argon2";
import { type Actor, signedIn } from "@/lib/access/actor";
import { record } from "@/lib/audit/record";
import { db, type Tx, transact } from "@/lib/db/client";
import { parseInput } from "@/lib/errors/parse";
import { conflict, invalidField } from "@/lib/errors/refusal";
import { sendMail } from "@/lib/mail/compose";
import { absoluteUrl } from "@/lib/settings/settings";
import { issueToken, peekAtLink, spendLink, userIdForAddress } from "./links";
import { countAttempt, forgetAttempts } from "./rate-limit";
import { passwordChangeInput, passwordResetInput, passwordSignInInput } from "./schema";
import { actorFor, endSignIns } from "./sessions";

export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize("NFKC"));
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

export async function hasPassword(actor: Actor): Promise<boolean> {
  return (await db().user.count({ where: { id: signedIn(actor).userId, passwordHash: { not: null } } })) > 0;
}

/** A new password ends every other sign-in, and its owner is told. */
async function storePassword(tx: Tx, id: string, passwordHash: string, keptSession: string | null): Promise<void> {
  const actor = actorFor(await tx.user.update({ where: { id }, data: { passwordHash }, include: { emails: true } }));
  await endSignIns(tx, actor, keptSession);
  await sendMail(tx, {
    template: "accounts.mails.passwordChanged",
    to: actor,
    locale: actor.locale,
    values: { link: absoluteUrl("/sign-in") },
  });
  await record(tx, { actor }, "accounts.audit.passwordChanged");
}

export async function changePassword(actor: Actor, input: unknown, client = ""): Promise<void> {
  const { userId, sessionId, email } = signedIn(actor);
  const { current, password } = parseInput(passwordChangeInput, input);
  if ((await hasPassword(actor)) && (await userIdByPassword({ email, password: current }, client)) !== userId)
    throw invalidField("current", "accounts.notCurrentPassword");
  const passwordHash = await hashPassword(password);
  await transact((tx) => storePassword(tx, userId, passwordHash, sessionId));
}

/** Returns a token to sign in with: the address is proved, so earlier wrong guesses must not keep its owner out. */
export async function resetPassword(input: unknown): Promise<string> {
  const { token, password } = parseInput(passwordResetInput, input);
  if (!(await peekAtLink(token, "resetPassword"))) throw conflict("accounts.linkSpent");
  const passwordHash = await hashPassword(password);
  return transact(async (tx) => {
    const address = (await spendLink(tx, token, "resetPassword"))?.email;
    if (!address) throw conflict("accounts.linkSpent");
    await storePassword(tx, await userIdForAddress(tx, address), passwordHash, null);
    return issueToken(tx, "signIn", address);
  });
}
