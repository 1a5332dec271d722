import { parseInput } from "@/lib/core/errors/parse";
import { notPossible } from "@/lib/core/errors/refusal";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { readStatement, statementInput } from "@/lib/features/registration/internal/payments/statement-reading";
import { readBilling, readRegistrationSettings } from "@/lib/features/registration/queries/rows";
import { plan } from "@/lib/features/registration/queries/statement";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { transact } from "@/lib/platform/db/client";
import { applyToBilling } from "../apply-change";
import { lockRegistrations } from "../lock";

/** Records all matched lines or none, and returns how many. Payers get mail, and their invoices by mail, only with `notify`. */
export async function importStatement(scope: Scope, input: unknown): Promise<number> {
  assertAllowed(mayEditConference(scope));
  const given = parseInput(statementInput, input);
  const { currency, conferenceId } = await readRegistrationSettings(scope.conference.id);
  const statement = await readStatement(given, currency);
  const [question] = statement.questions;
  if (question) throw notPossible(question.key);
  return transact(async (tx) => {
    const locked = await lockRegistrations(tx, scope);
    const { lines } = await plan(locked.tx, conferenceId, statement.lines, given.chosen);
    const matched = lines.filter(({ shares }) => shares.length > 0);
    for (const { key, day, text, shares, voided, isSocial } of matched) {
      for (const [index, { payer, amount }] of shares.entries()) {
        const movement = {
          amount,
          method: "transfer",
          day,
          note: text,
          isSocial,
          sourceKey: `${key} ${voided + index}`,
        } as const;
        const { billing, named } = await readBilling(tx, conferenceId, payer.id);
        await applyToBilling(locked, billing, { movement, silent: !given.notify }, named?.id);
      }
    }
    if (matched.length > 0)
      await logChange(locked.tx, scope, "registration.audit.statement", { subject: String(matched.length) });
    return matched.length;
  }, 600_000);
}
