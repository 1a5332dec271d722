import { createHash, randomBytes } from "node:crypto";
import { parseInput } from "@/lib/core/errors/parse";
import { pickLocale } from "@/lib/core/i18n/locales";
import { addMinutes } from "@/lib/core/time/wall-clock";
import { sendMail } from "@/lib/features/mail/compose";
import { isMailSent } from "@/lib/features/mail/delivery";
import { db, type LinkPurpose, type OneTimeLink, type Tx, takeTurn, transact } from "@/lib/platform/db/client";
import { absoluteUrl, settings } from "@/lib/platform/settings/settings";
import { countAttempt } from "./rate-limit";
import { linkRequestInput, localPath } from "./schema";

const DAY = 24 * 60;

export function linkMinutes(purpose: LinkPurpose): number {
  // Without a mail server, an administrator has to find the link and pass it on.
  const mailed = settings().PLENUM_LINK_MINUTES ?? (isMailSent() ? 10 : DAY);
  const minutes: Record<LinkPurpose, number> = {
    signIn: mailed,
    resetPassword: mailed,
    addAddress: DAY,
    firstAdmin: DAY,
    operatorSignIn: 60,
    connectProvider: 10,
    checkedSignIn: 1,
  };
  return minutes[purpose];
}

export const linkExpiry = (purpose: LinkPurpose): Date => addMinutes(new Date(), linkMinutes(purpose));

export function linkLifetime(purpose: LinkPurpose, locale: string): string {
  const minutes = linkMinutes(purpose);
  const [unit, amount] = minutes % 60 === 0 ? ["hour", minutes / 60] : ["minute", minutes];
  return amount.toLocaleString(pickLocale(locale), { style: "unit", unit, unitDisplay: "long" });
}

const digest = (token: string): string => createHash("sha256").update(token).digest("hex");

export async function issueToken(tx: Tx, purpose: LinkPurpose, email: string | null, userId?: string): Promise<string> {
  const token = randomBytes(32).toString("base64url");
  await tx.oneTimeLink.create({
    data: { tokenHash: digest(token), purpose, email, userId, expiresAt: linkExpiry(purpose) },
  });
  return token;
}

/** Looking does not use a link up, so a mail scanner that opens it first does no harm. */
export function peekAtLink(
  token: string,
  purpose: LinkPurpose | LinkPurpose[],
  tx: Tx = db(),
): Promise<OneTimeLink | null> {
  return tx.oneTimeLink.findUnique({
    where: { tokenHash: digest(token), purpose: { in: [purpose].flat() }, expiresAt: { gt: new Date() } },
  });
}

export async function spendLink(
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
    await sendMail(tx, {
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
  await takeTurn(tx, `address ${address}`);
  const known = await tx.userEmail.findUnique({ where: { address } });
  return known?.userId ?? (await tx.user.create({ data: { emails: { create: { address, isPrimary: true } } } })).id;
}
