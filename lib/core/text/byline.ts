export type Byline<Author> = { authors: (Author & { marks: number[] })[]; affiliations: string[] };

/** Numbers affiliations in order of first appearance. One that all authors share needs no mark. */
export function markAffiliations<Author extends { affiliations: string[] }>(authors: Author[]): Byline<Author> {
  const affiliations = [...new Set(authors.flatMap((author) => author.affiliations))];
  const unmarked = affiliations.length === 1 && authors.every((author) => author.affiliations.length > 0);
  return {
    affiliations,
    authors: authors.map((author) => ({
      ...author,
      marks: unmarked ? [] : [...new Set(author.affiliations)].map((name) => affiliations.indexOf(name) + 1),
    })),
  };
}

export const MAX_AUTHORS = 3000;
const MOST_NAMED = 12;

/** For lists, contents and programmes, where a collaboration's names would fill pages. */
export function shortByline(names: string[]): string {
  return names.length > MOST_NAMED ? `${names.slice(0, MOST_NAMED / 2).join(", ")} et al.` : names.join(", ");
}
