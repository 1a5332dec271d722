import { parseInput } from "@/lib/core/errors/parse";
import { conflict } from "@/lib/core/errors/refusal";
import { compareNames } from "@/lib/core/text/names";
import type { Audience, Recipient } from "@/lib/features/conferences/agenda-types";
import type { Scope } from "@/lib/platform/access/scope";
import { demand } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { transact } from "@/lib/platform/db/client";
import { mailRow } from "./compose";
import { mayMail } from "./policy";
import { previewInput } from "./schema";
import type { Preview } from "./templates";
import { COMMON_PLACEHOLDERS, checkPlaceholders, commonValues, fillWording, type Wording } from "./wording";

export function audiencePlaceholders(audience: Audience): string[] {
  return [...COMMON_PLACEHOLDERS, ...(audience.placeholders ?? [])];
}

export async function listRecipients(
  scope: Scope,
  audience: Audience,
): Promise<{ reachable: Recipient[]; withoutAddress: number }> {
  demand(mayMail(scope));
  demand(audience.allowed(scope));
  const all = await audience.recipients(scope);
  const reachable = all.filter(({ to }) => to.email).sort((a, b) => compareNames(a.to, b.to));
  return { reachable, withoutAddress: all.length - reachable.length };
}

async function readLetter(
  scope: Scope,
  audience: Audience,
  input: unknown,
): Promise<{ wording: Wording; recipients: Recipient[]; chosen: Recipient }> {
  const { reachable } = await listRecipients(scope, audience);
  const { personId, ...wording } = parseInput(previewInput, input);
  checkPlaceholders(wording, audiencePlaceholders(audience));
  const chosen = reachable.find(({ to }) => to.id === personId) ?? reachable[0];
  if (!chosen) throw conflict("mail.write.nobody");
  return { wording, recipients: reachable, chosen };
}

export async function previewBulkMail(scope: Scope, audience: Audience, input: unknown): Promise<Preview> {
  const { wording, chosen } = await readLetter(scope, audience, input);
  const values = { ...commonValues(chosen.to, scope.conference), ...chosen.values };
  return { recipient: chosen.to.email ?? "", ...fillWording(wording, values) };
}

/** Puts a mail for each member of the group into the outbox. Returns their number. */
export async function writeBulkMail(scope: Scope, audience: Audience, input: unknown): Promise<number> {
  const { wording, recipients } = await readLetter(scope, audience, input);
  const common = { template: "bulk", conference: scope.conference, hold: true };
  await transact(async (tx) => {
    await tx.mail.createMany({ data: recipients.map((recipient) => mailRow({ ...recipient, ...common }, wording)) });
    const isConfidential = recipients.some(({ submissionId }) => submissionId);
    await record(tx, scope, "mail.audit.written", { subject: isConfidential ? "…" : wording.subject });
  });
  return recipients.length;
}
