// For lists of people that the database sorts and searches.

import { fold } from "@/lib/core/text/clean";
import type { Prisma } from "@/lib/platform/db/client";
import { escapeLike, searchWords } from "@/lib/platform/db/search";

/** As `compareNames` orders them. */
export function inIndexOrder(way: Prisma.SortOrder = "asc"): Prisma.PersonOrderByWithRelationInput[] {
  return [{ filingKey: way }, { id: way }];
}

/** Each word is in the name or the affiliation, whatever the accents. */
export function peopleMatching(search: string, { byAddress = false } = {}): Prisma.PersonWhereInput[] {
  return searchWords(fold(search)).map((word) => {
    const holdsWord = { contains: escapeLike(word) };
    return { OR: [{ searchText: holdsWord }, ...(byAddress ? [{ email: holdsWord }] : [])] };
  });
}
