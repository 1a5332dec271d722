import { acceptedSubmissions, publishedEditions } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Prisma } from "@/lib/platform/db/client";
import type { Catalogue } from "../schema/catalogue";

export async function readCatalogue(where: Prisma.BookEditionWhereInput, number?: number): Promise<Catalogue | null> {
  const edition = await db().bookEdition.findFirst({
    where: { ...where, fileId: { not: null } },
    select: { volume: true, entries: { where: { number }, omit: { editionId: true }, orderBy: { firstPage: "asc" } } },
    orderBy: { publishedAt: "desc" },
  });
  return edition?.volume ? (edition as unknown as Catalogue) : null;
}

/** With a number, it holds that entry alone, or none. */
export async function publishedCatalogue({ conference }: Scope, number?: number): Promise<Catalogue | null> {
  const [catalogue, accepted] = await Promise.all([
    readCatalogue(publishedEditions(conference.id), number),
    db().submission.findMany({ where: { ...acceptedSubmissions(conference.id), number }, select: { number: true } }),
  ]);
  const numbers = new Set(accepted.map((row) => row.number));
  return (
    catalogue && {
      ...catalogue,
      entries: catalogue.entries.map((entry) => (numbers.has(entry.number) ? entry : { ...entry, isCancelled: true })),
    }
  );
}
