// The columns that any list of people has.

import { cleanLine, normaliseEmail } from "@/lib/core/text/clean";
import { splitName } from "@/lib/core/text/split-name";
import { readCountry } from "./countries";
import { type Cell, isBlank } from "./grid";

const TITLES = /^((Dra?|Profa?|Mrs?|Ms)(\. ?| ))+(?=\S+ \S)/;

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

export function readPerson(values: Record<PersonField, Cell>): ListedPerson {
  const text = (field: PersonField): string => cleanLine(String(values[field])).replace(/\s+/g, " ");
  const optional = (field: PersonField): string => (isBlank(values[field]) ? "" : text(field));
  const familyName = `${text("familyName")} ${optional("secondFamilyName")}`.trim();
  const givenName = text("givenName") || text("name");
  const email = normaliseEmail(optional("email").replace(/^mailto:/i, ""));
  const country = optional("country") ? readCountry(values.country) : null;
  const name = familyName
    ? { givenName, familyName }
    : splitName((text("name") || givenName).replace(TITLES, ""), { country, email });
  return { ...name, email, affiliation: optional("affiliation"), country };
}
