import type { RegistrationRow, RegistrationSettings } from "@/lib/features/registration/schema/rows";
import { stripeAccount } from "./stripe";

export function isPayable({ status, balance }: RegistrationRow): boolean {
  return balance > 0 && status !== "pending";
}

export function takesCards(settings: RegistrationSettings): boolean {
  return settings.takesCards && stripeAccount(settings) !== null;
}
