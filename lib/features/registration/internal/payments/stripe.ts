import type Stripe from "stripe";
import { decimalsOf } from "@/lib/core/money/money";
import type { RegistrationSettings } from "@/lib/features/registration/schema/rows";
import { decrypt } from "@/lib/platform/settings/secrets";
import { settings as operator } from "@/lib/platform/settings/settings";

export type StripeAccount = { key: string; webhookSecret: string; byOperator: boolean; isTest: boolean };
type Keys = Pick<RegistrationSettings, "conferenceId" | "stripeKey" | "stripeWebhookSecret">;

const isTestKey = (key: string): boolean => /^[sr]k_test_/.test(key);

export function operatorAccount(): StripeAccount | null {
  const { STRIPE_SECRET_KEY: key, STRIPE_WEBHOOK_SECRET: webhookSecret } = operator();
  return key && webhookSecret ? { key, webhookSecret, byOperator: true, isTest: isTestKey(key) } : null;
}

export function ownAccount({ conferenceId, stripeKey, stripeWebhookSecret }: Keys): StripeAccount | null {
  const [key, webhookSecret] = [stripeKey, stripeWebhookSecret].map(
    (stored) => stored && decrypt(stored, conferenceId),
  );
  return key && webhookSecret ? { key, webhookSecret, byOperator: false, isTest: isTestKey(key) } : null;
}

/** Keys of its own that no longer open must not send a conference's money to the operator. */
export function stripeAccount(keys: Keys): StripeAccount | null {
  return keys.stripeKey ? ownAccount(keys) : operatorAccount();
}

export function accountOf(keys: Keys, payment: { byOperator: boolean }): StripeAccount | null {
  return payment.byOperator ? operatorAccount() : ownAccount(keys);
}

/** Loaded on first use, since it would add a fifth of a second to every command. */
export const loadStripe = async (): Promise<typeof Stripe> => (await import("stripe")).default;

export const isStripeError = (error: unknown): error is Stripe.errors.StripeError =>
  error instanceof Error && "type" in error && String(error.type).startsWith("Stripe");

/** Trying the same request again cannot help. */
export function isLasting(error: unknown): error is Stripe.errors.StripeError {
  return (
    isStripeError(error) &&
    ["StripeAuthenticationError", "StripePermissionError", "StripeInvalidRequestError"].includes(error.type)
  );
}

export async function stripeClient({ key }: StripeAccount): Promise<Stripe> {
  const address = operator().STRIPE_API_URL;
  const url = address ? new URL(address) : null;
  const isPlain = url?.protocol === "http:";
  return new (await loadStripe())(key, {
    telemetry: false,
    timeout: 20_000,
    ...(url && { host: url.hostname, port: url.port || (isPlain ? 80 : 443), protocol: isPlain ? "http" : "https" }),
  });
}

// From docs.stripe.com/currencies. ISK and UGX have no subunit, but Stripe wants them with two decimals.
const WHOLE_AT_STRIPE = "BIF CLP DJF GNF JPY KMF KRW MGA PYG RWF VND VUV XAF XOF XPF".split(" ");

const factor = (currency: string): number =>
  decimalsOf(currency) === 0 && !WHOLE_AT_STRIPE.includes(currency) ? 100 : 1;

export const toStripeAmount = (amount: number, currency: string): number => amount * factor(currency);
export const fromStripeAmount = (amount: number, currency: string): number => Math.round(amount / factor(currency));

/** Cards take three-decimal currencies only in steps of ten. */
export function chargeable(amount: number, currency: string): number {
  return decimalsOf(currency) === 3 ? Math.ceil(amount / 10) * 10 : amount;
}
