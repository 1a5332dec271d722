import { fold } from "@/lib/core/text/clean";
import type { Content } from "./content";

const wordsOf = (text: string): string =>
  ` ${fold(text)
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim()} `;

/** The authors' surnames, addresses and institutions that appear where a blind reviewer would read them. */
export function findSelfNaming({ title, body, references, keywords, authors }: Content): string[] {
  return findNames(`${title}\n${body}\n${references}\n${keywords}`, authors);
}

export function findNames(
  text: string,
  authors: { familyName: string; email: string; affiliations?: string[] }[],
): string[] {
  const all = wordsOf(text);
  // Only capitalised words count as surnames, so that an author called Long may write "long".
  const capitalised = wordsOf(text.match(/\p{Lu}[\p{L}\p{M}]*|\p{Lo}+/gu)?.join(" ") ?? "");
  const named = authors.flatMap(({ familyName, email, affiliations = [] }) => {
    const surnames = familyName
      .split(/[\s-]+/)
      .filter((part) => /^\p{Lu}.|^\p{Lo}/u.test(part) && !/^(De|Del|La|Le|Van|Von|Di|Da)$/.test(part));
    const phrases = [email, ...affiliations.map((affiliation) => affiliation.split(",")[0] ?? "")].filter(
      (phrase) => phrase.trim().length > 2,
    );
    return [
      ...surnames.filter((surname) => capitalised.includes(wordsOf(surname))),
      ...phrases.filter((phrase) => all.includes(wordsOf(phrase))),
    ];
  });
  return [...new Set(named)];
}
