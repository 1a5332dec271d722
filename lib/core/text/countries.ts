const english = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
const NOT_COUNTRIES = new Set(["EU", "EZ", "UN", "QO", "XA", "XB", "ZZ"]);

/** An ISO 3166 code in current use. */
export function isCountry(code: string): boolean {
  if (!/^[A-Z]{2}$/.test(code) || NOT_COUNTRIES.has(code) || !english.of(code)) return false;
  return new Intl.Locale(`und-${code}`).region === code;
}

export function countryName(code: string, locale: string): string {
  return new Intl.DisplayNames(locale, { type: "region" }).of(code) ?? code;
}

type Option = { value: string; label: string };
const optionsByLocale = new Map<string, Option[]>();

export function countryOptions(locale: string): Option[] {
  let options = optionsByLocale.get(locale);
  if (!options) {
    const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
    options = letters
      .flatMap((first) => letters.map((second) => first + second))
      .filter(isCountry)
      .map((value) => ({ value, label: countryName(value, locale) }))
      .sort((a, b) => a.label.localeCompare(b.label, locale));
    optionsByLocale.set(locale, options);
  }
  return options;
}

/** "Cádiz, Spain" */
export function whereabouts(place: { city: string; country: string | null }, locale: string): string {
  return [place.city, place.country && countryName(place.country, locale)].filter(Boolean).join(", ");
}
