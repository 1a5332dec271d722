/** Prisma leaves LIKE's wildcards to us. */
export const escapeLike = (word: string): string => word.replace(/[\\%_]/g, "\\$&");

/** A condition for text that holds this word, in any case. */
export function containing(word: string): { contains: string; mode: "insensitive" } {
  return { contains: escapeLike(word), mode: "insensitive" };
}

export function searchWords(query: string): string[] {
  return query.split(/\s+/).filter(Boolean).slice(0, 8);
}
