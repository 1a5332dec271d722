import type { Work } from "@/lib/core/solvers/affinity";
import type { Prisma, Tx } from "@/lib/platform/db/client";

export const publicationsIn = (conferenceId: string): Prisma.PublicationWhereInput => ({
  reviewer: { person: { conferenceId } },
});

export function readPublications(tx: Tx, conferenceId: string): Promise<(Work & { reviewerId: string })[]> {
  return tx.publication.findMany({
    where: publicationsIn(conferenceId),
    select: { reviewerId: true, title: true, body: true },
    orderBy: { id: "asc" },
  });
}
