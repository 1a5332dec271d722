// How fast the mail server takes mail. The figures are those that the providers publish.

import { settings } from "@/lib/platform/settings/settings";

/** Zero means no limit. */
export type MailLimits = { connections: number; perMinute: number; perDay: number };

const LIMITS = {
  microsoft: { connections: 3, perMinute: 30, perDay: 10_000 },
  // Google names no rate, so this one is a cautious choice of ours.
  gmail: { connections: 3, perMinute: 60, perDay: 500 },
  workspace: { connections: 3, perMinute: 60, perDay: 2000 },
  // That of a new account. Amazon raises it for each customer.
  ses: { connections: 3, perMinute: 60, perDay: 0 },
  other: { connections: 3, perMinute: 0, perDay: 0 },
} satisfies Record<string, MailLimits>;

function providerOf({ hostname, username, searchParams }: URL): keyof typeof LIMITS {
  const name = (searchParams.get("service") ?? hostname).toLowerCase();
  if (/(^|\.)(office365\.(com|us)|outlook\.com)$|^(outlook365|hotmail)$/.test(name)) return "microsoft";
  if (/^(smtp\.(gmail|googlemail)\.com|gmail)$/.test(name))
    return /(gmail|googlemail)\.com$/i.test(username) ? "gmail" : "workspace";
  return /^email-smtp\..+\.amazonaws\.com$/.test(name) ? "ses" : "other";
}

export function mailLimits(): MailLimits {
  const given = settings();
  const url = new URL(given.SMTP_URL ?? "smtp://localhost");
  const usual = LIMITS[given.PLENUM_MAIL_PROVIDER ?? providerOf(url)];
  return {
    connections: given.PLENUM_MAIL_CONNECTIONS ?? (Number(url.searchParams.get("maxConnections")) || usual.connections),
    perMinute: given.PLENUM_MAIL_RATE ?? usual.perMinute,
    perDay: given.PLENUM_MAIL_DAILY ?? usual.perDay,
  };
}

/** A little slower than allowed, since mails do not arrive as evenly as they leave. */
export const spacingMs = ({ perMinute }: MailLimits): number => (perMinute ? (60_000 / perMinute) * 1.04 : 0);

/** The rest of a day's allowance is kept for sign-in links and receipts. */
export const bulkPerDay = ({ perDay }: MailLimits): number => Math.ceil(perDay * 0.95);
