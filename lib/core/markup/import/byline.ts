// Reads a byline as people type it. Superscript marks arrive as ⟦1,2⟧, whatever the file's way of writing them.

import { fold } from "@/lib/core/text/clean";
import { splitName } from "@/lib/core/text/split-name";
import type { ManuscriptAuthor } from "./manuscript";

export type MarkedAuthor = ManuscriptAuthor & { marks: string[] };

const MARKS = /⟦([^⟧]*)⟧/g;
const ADDRESS = /(?:\{[^{}@]{1,200}\}|[\w.+-]{1,64})@[\w-]+(?:\.[\w-]+)+/g;
export const INSTITUTION =
  /universi|institut|istitut|departa?ment|dipartimento|dept\b|facul|school|college|labora|cent(er|re|ro)|academ|[ée]cole|polyte|polit[eé]c|\b(inc|ltd|gmbh|cnrs|inria)\b/i;

const marksIn = (text: string): string[] =>
  [...text.matchAll(MARKS)].flatMap((match) => (match[1] ?? "").split(/[,\s]+/)).filter((mark) => /^\w+$/.test(mark));
const tidy = (text: string): string =>
  text
    .replace(MARKS, "")
    .replace(ADDRESS, "")
    .replace(/\b(e-?mails?|correo)\s*:/gi, "")
    .replace(/\(\s*\)|[*†‡]/g, "")
    .replace(/\s+/g, " ")
    .replace(/^[\s,;.]+|[\s,;]+$/g, "");

export function addressesIn(text: string): string[] {
  return (text.match(ADDRESS) ?? []).flatMap((address) => {
    const [local = "", domain] = address.split("@");
    return local
      .replace(/[{}]/g, "")
      .split(/[,;|]/)
      .map((name) => `${name.trim()}@${domain}`);
  });
}

export function readNames(line: string): MarkedAuthor[] {
  // A mark may follow the comma, as in "Abad,¹ Moya".
  const parts = line.replace(/,\s*((?:⟦[^⟧]*⟧)+)(?=\s|$)/g, "$1,").split(/(?:[,;·]|\s(?:and|y|&)\s)(?![^⟦]*⟧)/);
  return parts.flatMap((part) => {
    const name = tidy(part).replace(/^and /, "");
    return name
      ? [{ ...splitName(name), email: addressesIn(part)[0] ?? "", affiliations: [], marks: marksIn(part) }]
      : [];
  });
}

/** An affiliation with a mark goes to the authors who bear it, and one without to all of them. */
export function giveAffiliation(authors: MarkedAuthor[], text: string, marks = marksIn(text)): void {
  const owners =
    marks.length > 0 && authors.some((author) => author.marks.length > 0)
      ? authors.filter((author) => author.marks.some((mark) => marks.includes(mark)))
      : authors;
  const affiliation = tidy(text);
  for (const author of owners)
    if (affiliation && !author.affiliations.includes(affiliation)) author.affiliations.push(affiliation);
  giveAddresses(authors, addressesIn(text), owners);
}

/** By family name where the address holds one, and otherwise to the `nearest` authors in order, when the counts agree. */
export function giveAddresses(authors: ManuscriptAuthor[], addresses: string[], nearest = authors): void {
  const unclaimed = addresses.filter((address) => {
    const local = fold(address.split("@")[0] ?? "");
    const owners = authors.filter(({ familyName }) =>
      fold(familyName)
        .split(/[\s-]/)
        .some((word) => word.length > 2 && local.includes(word)),
    );
    if (owners.length === 1 && owners[0]) owners[0].email ||= address;
    return owners.length !== 1;
  });
  const lacking = nearest.filter(({ email }) => !email);
  if (lacking.length === unclaimed.length)
    for (const [index, author] of lacking.entries()) author.email = unclaimed[index] ?? "";
}

/** A line of names, and below it the lines of their affiliations and addresses. */
export function readByline([names = "", ...below]: string[]): MarkedAuthor[] {
  const authors = readNames(names);
  const affiliations = below
    .map((line) => line.trim())
    .filter(Boolean)
    .join(", ")
    .split(/(?=⟦)/);
  for (const text of affiliations) giveAffiliation(authors, text.replace(/(,\s*){2,}/g, ", "));
  return authors;
}
