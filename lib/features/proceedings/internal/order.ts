import { compareNames, type Named } from "@/lib/core/text/names";

/** By first author, then by the authors after them. */
export function compareByAuthors(a: { authors: { person: Named }[] }, b: { authors: { person: Named }[] }): number {
  for (const [index, { person }] of a.authors.entries()) {
    const other = b.authors[index]?.person;
    const order = other ? compareNames(person, other) : 1;
    if (order !== 0) return order;
  }
  return a.authors.length - b.authors.length;
}
