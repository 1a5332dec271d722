import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { stripeAccount } from "../internal/payments/stripe";
import type { RegistrationSettings } from "../schema/rows";
import { chargesFees, readRegistrationSettings } from "./rows";

export type SettingsView = Omit<RegistrationSettings, "stripeKey" | "stripeWebhookSecret"> & {
  hasFees: boolean;
  /** Whose keys card payments use. "lost" keys were stored under another PLENUM_SECRET. */
  cardKeys: "own" | "operator" | "none" | "lost";
};

export async function getRegistrationSettings(scope: Scope): Promise<SettingsView> {
  assertAllowed(mayOrganize(scope));
  const [settings, hasFees] = await Promise.all([
    readRegistrationSettings(scope.conference.id),
    chargesFees(scope.conference.id),
  ]);
  const { stripeKey, stripeWebhookSecret: _, ...shown } = settings;
  const isUsable = stripeAccount(settings) !== null;
  return { ...shown, hasFees, cardKeys: stripeKey ? (isUsable ? "own" : "lost") : isUsable ? "operator" : "none" };
}
