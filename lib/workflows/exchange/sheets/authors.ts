// The authors of a row: one cell of names with cells of addresses and affiliations beside it, or one person's columns.

import { invalidField } from "@/lib/core/errors/refusal";
import { type AuthorOrder, authorOrderOf, type ListedAuthor, splitAuthors } from "@/lib/core/sheets/authors";
import type { Cell } from "@/lib/core/sheets/grid";
import type { PersonField } from "@/lib/core/sheets/people";
import type { ImportedPerson } from "@/lib/features/people/commands/people-index";
import { personIn } from "./importer";

type Values = Record<PersonField | "authors", Cell>;
export type AuthorsReader = (values: Values) => ImportedPerson[];

const emailsIn = (cell: Cell): string[] =>
  String(cell)
    .replace(/(@[^\s;,|@]{1,200}) +(?=[^\s;,|@]{1,200}@)/g, "$1;")
    .split(/[;,|\n]/);

/** Addresses and affiliations follow the authors' order. A lone affiliation is everyone's. */
function authorsIn(values: Values, split: (cell: string, count: number) => ListedAuthor[]): ImportedPerson[] {
  if (values.authors === "") return [personIn(values)];
  const emails = emailsIn(values.email);
  const listed = split(String(values.authors), emails.length);
  const places = String(values.affiliation).split(/[;|\n]/);
  if (emails.length > 1 && emails.length !== listed.length)
    throw invalidField("email", "imports.problems.onePerAuthor");
  if (places.length > 1 && places.length !== listed.length && listed.length > 1)
    throw invalidField("affiliation", "imports.problems.onePerAuthor");
  return listed.map(({ name, email, affiliation }, at) =>
    personIn({
      ...{ name, givenName: "", familyName: "", secondFamilyName: "", email: emails[at]?.trim() || email },
      affiliation: affiliation || (places.length === listed.length ? (places[at] ?? "") : values.affiliation),
      country: at === 0 ? values.country : "",
    }),
  );
}

/** Null while the user must say how the column is written. */
export function authorsReader(
  rows: Pick<Values, "authors" | "email">[],
  chosen: AuthorOrder | null,
): AuthorsReader | null {
  // A row with several addresses shows by their number how it is meant.
  const order =
    chosen ?? authorOrderOf(rows.flatMap(({ authors, email }) => (emailsIn(email).length > 1 ? [] : String(authors))));
  if (!order) return null;
  const split = (cell: string, count: number): ListedAuthor[] => {
    const usual = splitAuthors(cell, order, chosen !== null);
    if (chosen || count === 1 || usual.length === count) return usual;
    const others = (["givenFirst", "familyFirst"] as const).map((way) => splitAuthors(cell, way, true));
    return others.find((authors) => authors.length === count) ?? usual;
  };
  return (values) => authorsIn(values, split);
}
