// Affiliations that say whose they are: "A. Uno and B. Dos are with the Institute", or "Ana Uno, Institute".

import { fold } from "@/lib/core/text/clean";
import { leadingNames } from "./names";

const wordsOf = (name: string): string[] => fold(name).match(/[a-z]+/g) ?? [];

/** By family name, and by the initial before it where authors share one. */
function namedIn<Author extends { name: string }>(names: string, authors: Author[]): Author[] {
  return names.split(/[,&]|\band\b/).flatMap((part) => {
    const words = wordsOf(part);
    const kin = authors.filter(({ name }) => words.includes(wordsOf(name).at(-1) ?? ""));
    const same = kin.filter(({ name }) => wordsOf(name).join() === words.join());
    const alike = kin.filter(({ name }) => fold(name)[0] === words[0]?.[0]);
    return [same, alike].find((found) => found.length > 0) ?? kin;
  });
}

/** `opening` is what stood before the affiliations. */
export function takeOwners<Author extends { name: string }>(
  text: string,
  authors: Author[],
): { owners: Author[] | null; place: string; opening: string } {
  const [sentence = "", subject = ""] =
    /^(.{2,400}?) (?:is|are|was|were)(?: also| now| currently)? (?:with|at)(?: the)?(?:,? |$)/.exec(text) ?? [];
  if (/\bauthors\b/i.test(subject)) return { owners: authors, place: text.slice(sentence.length), opening: sentence };
  const [label = "", names = ""] = /^\(?([^:,()]{4,80})[:,)] /.exec(text) ?? [];
  // An institute may bear an author's family name, so here the first letters must agree too.
  const isOwn = (author: Author): boolean => fold(author.name)[0] === fold(names)[0];
  const isLabel = !sentence && leadingNames(names)?.rest === "" && namedIn(names, authors).some(isOwn);
  const opening = isLabel ? label : sentence;
  const owners = opening ? [...new Set(namedIn(isLabel ? names : subject, authors))] : [];
  return { owners: owners.length > 0 ? owners : null, place: text.slice(opening.length), opening };
}
