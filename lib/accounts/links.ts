import { createHash, randomBytes } from "node:crypto";
import { db, type LinkPurpose, type OneTimeLink, type Tx, takeTurn, transact } from "@/lib/db/client";
import { parseInput } from "@/lib/errors/parse";
import { sendMail } from "@/lib/mail/compose";
import { absoluteUrl } from "@/lib/settings/settings";
import { addMinutes } from "@/lib/time/wall-clock";
import { countAttempt } from "./rate-limit";
import { addressInput, linkRequestInput, localPath } from "./schema";

const DAY = 24 * 60;
export const LINK_MINUTES: Record<LinkPurpose, number> = {
  signIn: DAY,
  firstAdmin: DAY,
  addAddress: DAY,
  resetPassword: 120,
  connectProvider: 10,
};

const digest = (token: string): string => createHash("sha256").update(token).digest("hex");

export async function issueToken(tx: Tx, purpose: LinkPurpose, email: string | null, userId?: string): Promise<string> {
  const token = randomBytes(32).toString("base64url");
  await tx.oneTimeLink.create({
    data: {
      tokenHash: digest(token),
      purpose,
      email,
      userId,
      expiresAt: addMinutes(new Date(), LINK_MINUTES[purpose]),
    },
  });
  return token;
}

/** Looking does not use a link up, so a mail scanner that opens it first does no harm. */
export function peekAtLink(token: string, purpose: LinkPurpose, tx: Tx = db()): Promise<OneTimeLink | null> {
  return tx.oneTimeLink.findUnique({ where: { tokenHash: digest(token), purpose, expiresAt: { gt: new Date() } } });
}

export async function spendLink(tx: Tx, token: string, purpose: LinkPurpose): Promise<OneTimeLink | null> {
  const link = await peekAtLink(token, purpose, tx);
  return link && (await tx.oneTimeLink.deleteMany({ where: { tokenHash: link.tokenHash } })).count > 0 ? link : null;
}

export async function signInLink(tx: Tx, email: string, next?: unknown): Promise<string> {
  const query = new URLSearchParams({ token: await issueToken(tx, "signIn", email), next: localPath(next) });
  return absoluteUrl(`/sign-in/link?${query}`);
}

async function limitMail(email: string, client: string): Promise<void> {
  await countAttempt("requestsFromNetwork", client);
  await countAttempt("mailsToAddress", email);
}

/** Like a sign-in link, it never looks for an account: using it makes one where there is none. */
export async function mailResetLink(input: unknown, locale: string, client = ""): Promise<void> {
  const { email } = parseInput(addressInput, input);
  await limitMail(email, client);
  await transact(async (tx) => {
    const link = absoluteUrl(`/sign-in/reset?token=${await issueToken(tx, "resetPassword", email)}`);
    await sendMail(tx, { template: "accounts.mails.reset", to: { email }, locale, values: { link } });
  });
}

/** The same for a known and an unknown address. Nothing is created until the link is used. */
export async function mailSignInLink(input: unknown, locale: string, client = ""): Promise<void> {
  const { email, next } = parseInput(linkRequestInput, input);
  await limitMail(email, client);
  await transact(async (tx) =>
    sendMail(tx, {
      template: "accounts.mails.signIn",
      to: { email },
      locale,
      values: { link: await signInLink(tx, email, next) },
    }),
  );
}

/** The account that owns an address just proved, made now if there is none. */
export async function userIdForAddress(tx: Tx, address: string): Promise<string> {
  await takeTurn(tx, `address ${address}`);
  const known = await tx.userEmail.findUnique({ where: { address } });
  return known?.userId ?? (await tx.user.create({ data: { emails: { create: { address, isPrimary: true } } } })).id;
}

export function userIdByLink(token: unknown): Promise<string | null> {
  return transact(async (tx) => {
    const link = await spendLink(tx, String(token), "signIn");
    return link?.email ? userIdForAddress(tx, link.email) : null;
  });
}
