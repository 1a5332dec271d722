import { CURRENCIES } from "@/lib/core/money/money";
import type { Cell } from "./grid";

const CODES = new Set(CURRENCIES);
const signs = new Map<string, string[]>();

/** Such as $, US$ and USD. */
function signsOf(currency: string): string[] {
  const written = (locale: string, currencyDisplay: "symbol" | "narrowSymbol"): string =>
    new Intl.NumberFormat(locale, { style: "currency", currency, currencyDisplay })
      .formatToParts(1)
      .find(({ type }) => type === "currency")?.value ?? currency;
  if (!signs.has(currency)) {
    const narrow = written("en", "narrowSymbol");
    const prefixed = [currency, currency.slice(0, 2), currency.slice(0, 1)].map((prefix) => prefix + narrow);
    signs.set(currency, [currency, narrow, written("en", "symbol"), ...prefixed]);
  }
  return signs.get(currency) ?? [];
}

/** The sign or code of any other currency that an amount names. In a header, only capitals count as a code. */
export function otherCurrency(cell: Cell, currency: string, isHeader = false): string | undefined {
  const text = String(cell).slice(0, 200).normalize("NFKC");
  const named = (isHeader ? text : text.toUpperCase()).match(/[A-Z]{0,3}\p{Sc}|(?<!\p{L})[A-Z]{3}(?!\p{L})/gu) ?? [];
  return named.find(
    (sign) => !signsOf(currency).includes(sign) && (!isHeader || CODES.has(sign) || /\p{Sc}/u.test(sign)),
  );
}

/** Whether the cell of a currency column is empty or names this currency, by code, sign or name. */
export function namesCurrency(cell: Cell, currency: string): boolean {
  const text = String(cell).trim().toUpperCase();
  if (text === "" || signsOf(currency).some((sign) => sign.toUpperCase() === text)) return true;
  if (new RegExp(`\\b${currency}\\b`).test(text)) return true;
  const names = ["en", "es"].map((locale) => new Intl.DisplayNames(locale, { type: "currency" }).of(currency));
  return names.some((name) => name?.toUpperCase() === text.replace(/S$/, ""));
}
