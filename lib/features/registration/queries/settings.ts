import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { readSignature } from "../internal/documents/paper";
import { cardMode } from "../internal/payments/cards";
import { stripeAccount } from "../internal/payments/stripe";
import type { RegistrationSettings } from "../schema/rows";
import { chargesFees, readRegistrationSettings } from "./rows";

export type SettingsView = Omit<RegistrationSettings, "stripeKey" | "stripeWebhookSecret"> & {
  hasFees: boolean;
  /** Whose keys card payments use. "lost" keys were stored under another PLENUM_SECRET. */
  cardKeys: "own" | "operator" | "none" | "lost";
  cardMode: ReturnType<typeof cardMode>;
  /** The picture, as a data address. */
  signature: string | null;
};

export async function getRegistrationSettings(scope: Scope): Promise<SettingsView> {
  assertAllowed(mayOrganize(scope));
  const [settings, hasFees] = await Promise.all([
    readRegistrationSettings(scope.conference.id),
    chargesFees(scope.conference.id),
  ]);
  const { stripeKey, stripeWebhookSecret: _, ...shown } = settings;
  const isUsable = stripeAccount(settings) !== null;
  const picture = await readSignature(settings);
  const signature = picture && `data:image/png;base64,${Buffer.from(picture).toString("base64")}`;
  return {
    ...shown,
    hasFees,
    signature,
    cardMode: cardMode(settings),
    cardKeys: stripeKey ? (isUsable ? "own" : "lost") : isUsable ? "operator" : "none",
  };
}
