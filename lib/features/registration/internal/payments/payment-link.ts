// The address of an institution's own payment page, from the organizer's template.

import type { Phrase } from "@/lib/core/i18n/translate";
import { plainAmount } from "@/lib/core/money/money";

const PLACEHOLDERS = ["amount", "amountComma", "amountMinor", "currency", "reference", "name", "email"] as const;
const PLACEHOLDER = /\{([^{}]*)\}/g;

type Terms = { amount: number; currency: string; reference: string; name: string; email: string };

export function paymentLinkProblem(template: string): Phrase | null {
  const names = [...template.matchAll(PLACEHOLDER)].map(([, name = ""]) => name);
  const unknown = names.find((name) => !PLACEHOLDERS.some((known) => known === name));
  if (!/^https:\/\/[^\s{}/?#@]+[/?#]\S*$/.test(template) || !URL.canParse(template))
    return { key: "registration.refusals.linkShape" };
  if (unknown !== undefined) return { key: "registration.refusals.linkPlaceholder", values: { name: `{${unknown}}` } };
  return names.includes("reference") ? null : { key: "registration.refusals.linkReference" };
}

export function fillPaymentLink(template: string, { amount, ...terms }: Terms): string | null {
  // A bundle may hold anything.
  if (paymentLinkProblem(template)) return null;
  const plain = plainAmount(amount, terms.currency);
  const values: Record<string, string> = {
    ...terms,
    amount: plain,
    amountComma: plain.replace(".", ","),
    amountMinor: String(amount),
  };
  return template.replace(PLACEHOLDER, (_, name: string) => encodeURIComponent(values[name] ?? ""));
}
