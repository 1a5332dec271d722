// The account in an organizer's bank details, and the QR code of a transfer to it (EPC069-12).

import { countrySpecs, isSEPACountry, isValidBIC, isValidIBAN } from "ibantools";
import { plainAmount } from "@/lib/core/money/money";
import type { RegistrationSettings } from "@/lib/features/registration/schema/rows";

export type BankAccount = { holder: string; iban: string; bic: string };

const MOST_BYTES = 331;

/** Whatever begins like an IBAN and is long enough to be meant as one, cut to its country's length. */
export function ibansIn(text: string): { iban: string; isValid: boolean }[] {
  return [
    ...text.toUpperCase().matchAll(/(?<![A-Z\d])(?:IBAN)?([A-Z]{2})(?=(\d{2}(?:[ \u00a0-]?[A-Z\d]){11,}))/g),
  ].flatMap(([, country = "", rest = ""]) => {
    const length = countrySpecs[country]?.chars;
    const iban = `${country}${rest.replace(/\W/g, "")}`.slice(0, length);
    return length && iban.replace(/\D/g, "").length >= 10 ? { iban, isValid: isValidIBAN(iban) } : [];
  });
}

/** Null unless the fees are in euros and the details have exactly one account that such a transfer can reach. */
export function bankAccountIn({
  bankDetails,
  currency,
  accountHolder,
  issuerName,
}: RegistrationSettings): BankAccount | null {
  const [iban, another] = new Set(ibansIn(bankDetails).flatMap((found) => (found.isValid ? found.iban : [])));
  const holder = accountHolder || issuerName;
  if (currency !== "EUR" || !iban || another || !holder || !isSEPACountry(iban.slice(0, 2))) return null;
  const bic = /\b(?:BIC|SWIFT)\b.{0,15}?\b([A-Z]{6}[A-Z\d]{2}(?:[A-Z\d]{3})?)\b/.exec(bankDetails)?.[1] ?? "";
  return { holder, iban, bic: isValidBIC(bic) ? bic : "" };
}

export function epcPayload({ holder, iban, bic }: BankAccount, amount: number, reference: string): string | null {
  const name = [...holder].slice(0, 70).join("");
  const payload = [
    "BCD",
    "002",
    "1",
    "SCT",
    bic,
    name,
    iban,
    `EUR${plainAmount(amount, "EUR")}`,
    "",
    "",
    reference,
  ].join("\n");
  return amount > 0 && new TextEncoder().encode(payload).length <= MOST_BYTES ? payload : null;
}
