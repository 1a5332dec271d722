// The columns that any list of people has.
import countryCodes from "i18n-iso-countries";
import { cleanLine, fold, normaliseEmail } from "@/lib/text/clean";
import { countryOptions, isCountry } from "@/lib/text/countries";
import type { Cell } from "./grid";

export const PERSON_COLUMNS = {
  givenName: ["first name", "given name", "given names", "first names", "forename", "first", "nombre de pila"],
  familyName: ["last name", "family name", "surname", "last", "apellidos", "apellido", "primer apellido"],
  secondFamilyName: ["segundo apellido"],
  /** The whole name, or the given name where there is also a family name. */
  name: ["full name", "name", "nombre completo", "nombre y apellidos", "apellidos y nombre", "nombre", "nombres"],
  email: ["email", "email address", "mail", "mail address", "correo electrónico", "correo", "dirección de correo"],
  affiliation: [
    ...["affiliation", "institution", "organization", "organisation", "university", "company"],
    ...["afiliación", "filiación", "institución", "organización", "universidad", "centro", "entidad", "empresa"],
  ],
  country: ["country", "country code", "country/region", "país", "código de país"],
} as const;

export type PersonField = keyof typeof PERSON_COLUMNS;
export type ListedPerson = {
  givenName: string;
  familyName: string;
  email: string;
  affiliation: string;
  /** Null for an empty cell, and undefined for one that names no country. */
  country: string | null | undefined;
};

const OTHER_NAMES: Record<string, string[]> = {
  US: ["USA", "United States of America", "EE. UU.", "Estados Unidos de América"],
  GB: ["UK", "Great Britain", "England", "Scotland", "Wales", "Northern Ireland", "Inglaterra", "Escocia"],
  NL: ["Holland", "Holanda"],
  CZ: ["Czech Republic", "República Checa"],
  TR: ["Turkey", "Türkiye"],
  KR: ["Korea", "Republic of Korea", "Korea, Republic of", "Corea"],
  RU: ["Russian Federation"],
  HK: ["Hong Kong"],
  CI: ["Ivory Coast", "Costa de Marfil"],
  AE: ["UAE"],
};

const plain = (name: string): string =>
  fold(name)
    .replace(/^the |\band\b/g, "")
    .replace(/\P{L}/gu, "");
let codesByName: Map<string, string> | undefined;

/** By two- or three-letter code, or by common or official name, with or without a remark in brackets. */
export function readCountry(cell: Cell): string | undefined {
  codesByName ??= new Map([
    ...Object.entries(countryCodes.getNames("en", { select: "all" })).flatMap(([code, names]) =>
      isCountry(code) ? names.map((name) => [plain(name), code] as const) : [],
    ),
    ...["fr", "de", "it", "pt", "es", "en"]
      .flatMap(countryOptions)
      .map(({ value, label }) => [plain(label), value] as const),
    ...Object.entries(OTHER_NAMES).flatMap(([code, names]) => names.map((name) => [plain(name), code] as const)),
  ]);
  const name = plain(String(cell));
  const code = name.toUpperCase();
  return (
    codesByName.get(name) ??
    [code, countryCodes.alpha3ToAlpha2(code) ?? ""].find(isCountry) ??
    codesByName.get(plain(String(cell).replace(/\(.*/s, "")))
  );
}

/** "Picard, Jean-Luc" or "Jean-Luc Picard". The family name starts at a particle such as "von", or is the last word. */
export function splitName(whole: string): { givenName: string; familyName: string } {
  const [before = "", ...after] = whole.split(",");
  if (after.length > 0) return { givenName: after.join(",").trim(), familyName: before.trim() };
  const words = whole.split(/\s+/);
  const particle = words.findIndex((word, at) => at > 0 && /^\p{Ll}/u.test(word));
  const start = particle > 0 ? particle : words.length - 1;
  return { givenName: words.slice(0, start).join(" "), familyName: words.slice(start).join(" ") };
}

export function readPerson(values: Record<PersonField, Cell>): ListedPerson {
  const text = (field: PersonField): string => cleanLine(String(values[field])).replace(/\s+/g, " ");
  const familyName = `${text("familyName")} ${text("secondFamilyName")}`.trim();
  const givenName = text("givenName") || text("name");
  return {
    ...(familyName ? { givenName, familyName } : splitName(text("name") || givenName)),
    email: normaliseEmail(text("email").replace(/^mailto:/i, "")),
    affiliation: text("affiliation"),
    country: text("country") ? readCountry(values.country) : null,
  };
}
