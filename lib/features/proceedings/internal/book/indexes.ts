import { parseLine } from "@/lib/core/markup/parse";
import { inlineText } from "@/lib/core/markup/plain";
import { fold } from "@/lib/core/text/clean";
import { groupBy } from "@/lib/core/text/group-by";
import { byInitial, indexName, type Named } from "@/lib/core/text/names";
import { presentersOf } from "@/lib/features/submissions/schema/presenters";
import type { TypstValue } from "@/lib/platform/pdf/source";
import type { BookContent, PrintedRow } from "./content";

function lettered<Item extends Named>(items: Item[], entry: (item: Item) => TypstValue): TypstValue[] {
  return byInitial(items).map(({ letter, people }) => ({ letter, entries: people.map(entry) }));
}

/** Each page is an abstract's number, and whether it is marked. `rows` are in the book's order. */
export function authorIndex(rows: PrintedRow[]): TypstValue[] {
  const mentions = rows.flatMap(({ number, authors }) =>
    authors.map((author) => ({ person: author.person, page: [number, presentersOf(authors).includes(author)] })),
  );
  const people = [...groupBy(mentions, ({ person }) => person.id).values()].flatMap((own) =>
    own[0] ? [{ ...own[0].person, pages: own.map(({ page }) => page) }] : [],
  );
  return lettered(people, (person) => ({ name: indexName(person), pages: person.pages }));
}

/** Spellings that differ in case, accents or hyphens are one entry, under the commonest. */
export function keywordIndex(rows: PrintedRow[]): TypstValue[] {
  const mentions = rows.flatMap(({ number, keywords }) =>
    keywords.map((typed) => ({ keyword: inlineText(parseLine(typed).children), number })),
  );
  const entries = [...groupBy(mentions, ({ keyword }) => fold(keyword).replace(/[\s\p{Pd}]+/gu, " ")).values()].map(
    (own) => {
      const [commonest] = [...groupBy(own, ({ keyword }) => keyword)].sort(([, a], [, b]) => b.length - a.length);
      return {
        givenName: "",
        familyName: commonest?.[0] ?? "",
        numbers: [...new Set(own.map(({ number }) => number))],
      };
    },
  );
  return lettered(entries, ({ familyName, numbers }) => ({
    name: familyName,
    pages: numbers.map((number) => [number, false]),
  }));
}

export function participantList(people: BookContent["participants"]): TypstValue[] {
  return lettered(people, (person) => ({ name: indexName(person), affiliation: person.affiliation }));
}
