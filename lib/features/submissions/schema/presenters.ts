import { ACCEPTED } from "@/lib/platform/access/publication";
import type { Prisma } from "@/lib/platform/db/client";

/** Where nobody is marked, as in older records, the first author presents. */
export function presentersOf<Author extends { isPresenter: boolean }>(authors: Author[]): Author[] {
  const marked = authors.filter(({ isPresenter }) => isPresenter);
  return marked.length > 0 ? marked : authors.slice(0, 1);
}

/** Authorships of accepted work that present it: those marked, or else the first. */
export const PRESENTING: Prisma.AuthorshipWhereInput = {
  submission: ACCEPTED,
  OR: [{ isPresenter: true }, { position: 0, submission: { authors: { none: { isPresenter: true } } } }],
};
