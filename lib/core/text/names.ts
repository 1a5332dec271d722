import { fold } from "./clean";

/** A person with one name has it as `familyName`. */
export type Named = { givenName: string; familyName: string; filingName?: string | null };

export function fullName({ givenName, familyName }: Named): string {
  return `${givenName} ${familyName}`.trim();
}

/** "Jean-Luc" gives "J.-L.", "P.E." stays "P.E.", and "María del Mar" gives "M. M.". */
export function initials(givenName: string): string {
  const words = givenName.split(/\s+/).filter(Boolean);
  const capitalised = words.filter((word) => !/^\p{Ll}/u.test(word));
  return (capitalised.length > 0 ? capitalised : words)
    .map((word) => word.replace(/(\p{L}\p{M}*)[\p{L}\p{M}'’]*\.?/gu, "$1."))
    .join(" ");
}

/** "J.-L. Picard". Names in scripts without capitals have no initials and stay whole. */
export function shortName(person: Named): string {
  const hasCase = /[\p{Lu}\p{Ll}]/u.test(person.givenName);
  return fullName({ ...person, givenName: hasCase ? initials(person.givenName) : person.givenName });
}

/** "Picard, Jean-Luc", unless the person is filed otherwise. */
export function indexName(person: Named): string {
  return person.filingName || [person.familyName, person.givenName].filter(Boolean).join(", ");
}

const collator = new Intl.Collator("en", { sensitivity: "base" });

function filingParts(person: Named): string[] {
  return indexName(person)
    .replace(/^[^\p{L}\p{N}]+/u, "")
    .replace(/[-‐]/g, " ")
    .replace(/['’]/g, "")
    .split(",");
}

/** Index order: by surname, then given name, with accents, case and hyphens ignored. */
export function compareNames(a: Named, b: Named): number {
  const [[surnameA = "", ...restA], [surnameB = "", ...restB]] = [filingParts(a), filingParts(b)];
  return collator.compare(surnameA, surnameB) || collator.compare(restA.join(), restB.join());
}

/** Sorts people and groups them under the letters of an index. */
export function byInitial<Person extends Named>(people: Person[]): { letter: string; people: Person[] }[] {
  const groups = new Map<string, Person[]>();
  for (const person of people.toSorted(compareNames)) {
    const letter = (fold(indexName(person)).match(/^[^\p{L}\p{N}]*(\p{L})/u)?.[1] ?? "#").toUpperCase();
    groups.set(letter, [...(groups.get(letter) ?? []), person]);
  }
  return [...groups].map(([letter, members]) => ({ letter, people: members }));
}

/** "Ruiz, Ana; Reed, Tom", which shows where each name was parted. */
export function listAsRead(people: Named[]): string {
  return people.map(({ givenName, familyName }) => (givenName ? `${familyName}, ${givenName}` : familyName)).join("; ");
}
