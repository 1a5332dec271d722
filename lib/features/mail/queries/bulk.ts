import { parseInput } from "@/lib/core/errors/parse";
import { notPossible } from "@/lib/core/errors/refusal";
import { compareNames } from "@/lib/core/text/names";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import type { MailAudience, Recipient } from "@/lib/platform/manifest/manifest";
import { COMMON_PLACEHOLDERS, checkPlaceholders, commonValues, fillWording } from "../internal/wording";
import { mayMail } from "../policy";
import { previewInput, type Wording } from "../schema";
import type { Preview } from "./templates";

export function audiencePlaceholders(audience: MailAudience): string[] {
  return [...COMMON_PLACEHOLDERS, ...(audience.placeholders ?? [])];
}

export async function listRecipients(
  scope: Scope,
  audience: MailAudience,
): Promise<{ reachable: Recipient[]; withoutAddress: number }> {
  assertAllowed(mayMail(scope));
  assertAllowed(audience.allowed(scope));
  const all = await audience.recipients(scope);
  const reachable = all.filter(({ to }) => to.email).sort((a, b) => compareNames(a.to, b.to));
  return { reachable, withoutAddress: all.length - reachable.length };
}

export async function readLetter(
  scope: Scope,
  audience: MailAudience,
  input: unknown,
): Promise<{ wording: Wording; recipients: Recipient[]; chosen: Recipient }> {
  const { reachable } = await listRecipients(scope, audience);
  const { personId, ...wording } = parseInput(previewInput, input);
  checkPlaceholders(wording, audiencePlaceholders(audience));
  const chosen = reachable.find(({ to }) => to.id === personId) ?? reachable[0];
  if (!chosen) throw notPossible("mail.write.nobody");
  return { wording, recipients: reachable, chosen };
}

export async function previewBulkMail(scope: Scope, audience: MailAudience, input: unknown): Promise<Preview> {
  const { wording, chosen } = await readLetter(scope, audience, input);
  const values = { ...commonValues(chosen.to, scope.conference), ...chosen.values };
  return { recipient: chosen.to.email ?? "", ...fillWording(wording, values) };
}
