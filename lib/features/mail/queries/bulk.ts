import { parseInput } from "@/lib/core/errors/parse";
import { notPossible } from "@/lib/core/errors/refusal";
import { compareNames } from "@/lib/core/text/names";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import type { MailAudience, Recipient } from "@/lib/platform/manifest/manifest";
import { COMMON_PLACEHOLDERS, checkPlaceholders, commonValues, fillWording } from "../internal/wording";
import { mayMail } from "../policy";
import { letterInput, type Wording } from "../schema";
import { unsubscribedAmong } from "./subscriptions";
import type { Preview } from "./templates";

export function audiencePlaceholders(audience: MailAudience): string[] {
  return [...COMMON_PLACEHOLDERS, ...(audience.placeholders ?? [])];
}

export async function listRecipients(
  scope: Scope,
  audience: MailAudience,
): Promise<{ reachable: Recipient[]; withoutAddress: number; unsubscribed: Set<string> }> {
  assertAllowed(mayMail(scope));
  assertAllowed(audience.allowed(scope));
  const all = await audience.recipients(scope);
  const reachable = all.filter(({ to }) => to.email).sort((a, b) => compareNames(a.to, b.to));
  const unsubscribed = await unsubscribedAmong(
    db(),
    reachable.map(({ to }) => to.id),
  );
  return { reachable, withoutAddress: all.length - reachable.length, unsubscribed };
}

export async function readLetter(
  scope: Scope,
  audience: MailAudience,
  input: unknown,
): Promise<{ wording: Wording; recipients: Recipient[]; chosen: Recipient; isEssential: boolean }> {
  const { reachable, unsubscribed } = await listRecipients(scope, audience);
  const { personId, isEssential, ...wording } = parseInput(letterInput, input);
  const recipients = reachable.filter(({ to }) => isEssential || !unsubscribed.has(to.id));
  checkPlaceholders(wording, audiencePlaceholders(audience));
  const chosen = reachable.find(({ to }) => to.id === personId) ?? reachable[0];
  if (!chosen) throw notPossible("mail.write.nobody");
  if (recipients.length === 0) throw notPossible("mail.write.allUnsubscribed");
  return { wording, recipients, chosen, isEssential };
}

export function letterFor({ conference }: Scope, wording: Wording, chosen: Recipient): Preview {
  const values = { ...commonValues(chosen.to, conference), ...chosen.values };
  return { recipient: chosen.to.email ?? "", ...fillWording(wording, values) };
}

export async function previewBulkMail(scope: Scope, audience: MailAudience, input: unknown): Promise<Preview> {
  const { wording, chosen } = await readLetter(scope, audience, input);
  return letterFor(scope, wording, chosen);
}
