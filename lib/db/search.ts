/** A condition for text that holds this word, in any case. Prisma leaves LIKE's wildcards to us. */
export function containing(word: string): { contains: string; mode: "insensitive" } {
  return { contains: word.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" };
}

export function searchWords(query: string): string[] {
  return query.split(/\s+/).filter(Boolean).slice(0, 8);
}
