// An amount is a whole number of a currency's minor units.

// Our own table, because Intl's changes between releases and stored amounts must keep their meaning. It follows
// ISO 4217, except for currencies whose subunit is out of use and whose amounts would otherwise overflow.
const NO_DECIMALS = "BIF CLP DJF GNF IDR IRR ISK JPY KMF KRW LAK LBP MGA PYG RWF UGX UZS VND VUV XAF XOF XPF".split(
  " ",
);
const THREE_DECIMALS = "BHD IQD JOD KWD LYD OMR TND".split(" ");

export const CURRENCIES = Intl.supportedValuesOf("currency");

/** For one price or payment. Sums of a few stay within a 32-bit column. */
export const MAX_AMOUNT = 200_000_000;

export function decimalsOf(currency: string): number {
  return NO_DECIMALS.includes(currency) ? 0 : THREE_DECIMALS.includes(currency) ? 3 : 2;
}

/** "12.5" or "12,5" as a count of 10^-decimals, or null if it is no number or has more decimals than that. */
export function scaled(text: string, decimals: number): number | null {
  const [, sign, whole, fraction = ""] = /^(-?)(\d{1,12})(?:[.,](\d*))?$/.exec(text.trim()) ?? [];
  if (whole === undefined || fraction.length > decimals) return null;
  const size = Number(whole + fraction.padEnd(decimals, "0"));
  return sign && size ? -size : size;
}

export function parseAmount(text: string, currency: string): number | null {
  return scaled(text, decimalsOf(currency));
}

export function inMajorUnits(amount: number, currency: string): number {
  return amount / 10 ** decimalsOf(currency);
}

/** As it is typed into a field: "1250.00". */
export function plainAmount(amount: number, currency: string): string {
  return inMajorUnits(amount, currency).toFixed(decimalsOf(currency));
}

const formatters = new Map<string, Intl.NumberFormat>();

export function formatMoney(amount: number, currency: string, locale: string): string {
  const key = `${currency} ${locale}`;
  const digits = decimalsOf(currency);
  const formatter =
    formatters.get(key) ??
    new Intl.NumberFormat(locale, {
      style: "currency",
      currency,
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
    });
  formatters.set(key, formatter);
  return formatter.format(inMajorUnits(amount, currency) || 0);
}

/** Halves go away from zero, so that a credit note mirrors its invoice. */
export function share(amount: number, part: number, whole: number): number {
  return Math.sign(amount) * Math.round((Math.abs(amount) * part) / whole) || 0;
}

/** The tax within a price that includes it, at a rate in hundredths of a percent. */
export function taxWithin(gross: number, rate: number): number {
  return share(gross, rate, 10_000 + rate);
}

export function sum(amounts: number[]): number {
  return amounts.reduce((total, amount) => total + amount, 0);
}
