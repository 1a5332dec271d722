import { fullName } from "@/lib/core/text/names";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { transact } from "@/lib/platform/db/client";
import { getPerson } from "../queries/directory";

export async function markDistinct(scope: Scope, oneId: string, otherId: string): Promise<void> {
  const [one, other] = await Promise.all([getPerson(scope, oneId), getPerson(scope, otherId)]);
  await transact(async (tx) => {
    await tx.person.update({ where: { id: one.id }, data: { distinctFrom: { push: other.id } } });
    await logChange(tx, scope, "people.audit.toldApart", { subject: `${fullName(one)} / ${fullName(other)}` });
  });
}
