// The columns that any list of people has.
import { cleanLine, normaliseEmail } from "@/lib/text/clean";
import { readCountry } from "./countries";
import { type Cell, isBlank } from "./grid";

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
  const optional = (field: PersonField): string => (isBlank(values[field]) ? "" : text(field));
  const familyName = `${text("familyName")} ${optional("secondFamilyName")}`.trim();
  const givenName = text("givenName") || text("name");
  return {
    ...(familyName ? { givenName, familyName } : splitName(text("name") || givenName)),
    email: normaliseEmail(optional("email").replace(/^mailto:/i, "")),
    affiliation: optional("affiliation"),
    country: optional("country") ? readCountry(values.country) : null,
  };
}
