import type { Tx } from "@/lib/platform/db/client";
import type { Content } from "../schema/content";

const MAX_SPARE_COPIES = 20;

export async function keepSpare(tx: Tx, submissionId: string, content: Content, savedBy: string): Promise<void> {
  await tx.spareCopy.create({ data: { submissionId, content, savedBy } });
  const surplus = await tx.spareCopy.findMany({
    where: { submissionId },
    select: { id: true },
    orderBy: { id: "desc" },
    skip: MAX_SPARE_COPIES,
  });
  await tx.spareCopy.deleteMany({ where: { id: { in: surplus.map(({ id }) => id) } } });
}
