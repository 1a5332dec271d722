import { randomBytes } from "node:crypto";
import { parseInput } from "@/lib/core/errors/parse";
import { addMinutes } from "@/lib/core/time/wall-clock";
import { queueMail } from "@/lib/features/mail/commands/compose";
import { acquireLock, type LinkPurpose, type OneTimeLink, type Tx, transact } from "@/lib/platform/db/client";
import { countAttempt } from "@/lib/platform/rate-limit/attempts";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { digest, linkLifetime, linkMinutes, peekAtLink } from "../queries/links";
import { linkRequestInput, localPath } from "../schema";

export const linkExpiry = (purpose: LinkPurpose): Date => addMinutes(new Date(), linkMinutes(purpose));

export async function issueToken(
  tx: Tx,
  purpose: LinkPurpose,
  email: string | null,
  userId?: string,
  confinedTo?: string | null,
): Promise<string> {
  const token = randomBytes(32).toString("base64url");
  await tx.oneTimeLink.create({
    data: { tokenHash: digest(token), purpose, email, userId, confinedTo, expiresAt: linkExpiry(purpose) },
  });
  return token;
}

export async function consumeLink(
  tx: Tx,
  token: string,
  purpose: LinkPurpose | LinkPurpose[],
): Promise<OneTimeLink | null> {
  const link = await peekAtLink(token, purpose, tx);
  return link && (await tx.oneTimeLink.deleteMany({ where: { tokenHash: link.tokenHash } })).count > 0 ? link : null;
}

export function signInAddress(token: string, next?: unknown): string {
  return absoluteUrl(`/sign-in/link?${new URLSearchParams({ token, next: localPath(next) })}`);
}

/** The same for a known and an unknown address. Nothing is created until the link is used. */
async function mailLink(
  purpose: "signIn" | "resetPassword",
  input: unknown,
  locale: string,
  client: string,
): Promise<void> {
  const { email, next } = parseInput(linkRequestInput, input);
  await countAttempt("requestsFromNetwork", client);
  await countAttempt("mailsToAddress", email);
  await transact(async (tx) => {
    const token = await issueToken(tx, purpose, email);
    const link = purpose === "signIn" ? signInAddress(token, next) : absoluteUrl(`/sign-in/reset?token=${token}`);
    await queueMail(tx, {
      template: purpose === "signIn" ? "accounts.mails.signIn" : "accounts.mails.reset",
      to: { email },
      locale,
      values: { link, lifetime: linkLifetime(purpose, locale) },
      staleAt: linkExpiry(purpose),
    });
  });
}

export function mailResetLink(input: unknown, locale: string, client = ""): Promise<void> {
  return mailLink("resetPassword", input, locale, client);
}

export function mailSignInLink(input: unknown, locale: string, client = ""): Promise<void> {
  return mailLink("signIn", input, locale, client);
}

/** The account that owns an address just proved, made now if there is none. */
export async function userIdForAddress(tx: Tx, address: string): Promise<string> {
  await acquireLock(tx, `address ${address}`);
  const known = await tx.userEmail.findUnique({ where: { address } });
  return known?.userId ?? (await tx.user.create({ data: { emails: { create: { address, isPrimary: true } } } })).id;
}
