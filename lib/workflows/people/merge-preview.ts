import type { MessageKey } from "@/lib/core/i18n/translate";
import { visibleMail } from "@/lib/features/mail/policy";
import { getPerson } from "@/lib/features/people/queries/directory";
import { planRegistrationMerge, type RegistrationMerge } from "@/lib/features/registration/queries/merging";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Person } from "@/lib/platform/db/client";
import { countRows, personColumns, ruleFor } from "./person-tables";

export type RecordCount = { label: MessageKey; count: number };

/** That someone has reviewed at all could tell an author that they reviewed theirs. */
const UNTOLD: MessageKey[] = ["people.holds.reviews", "people.holds.reviewing"];

export async function countRecordsOf(scope: Scope, personId: string): Promise<RecordCount[]> {
  const { id } = await getPerson(scope, personId);
  const counts = new Map<MessageKey, number>();
  for (const column of await personColumns(db())) {
    const { label } = ruleFor(column);
    if (UNTOLD.includes(label)) continue;
    const count =
      column.table === "Mail"
        ? await db().mail.count({ where: { AND: [await visibleMail(scope), { personId: id }] } })
        : await countRows(db(), column, id);
    if (count > 0) counts.set(label, (counts.get(label) ?? 0) + count);
  }
  return [...counts].map(([label, count]) => ({ label, count }));
}

export function registrationsToMerge(scope: Scope, kept: Person, duplicate: Person): Promise<RegistrationMerge | null> {
  assertAllowed(mayOrganize(scope));
  return planRegistrationMerge(db(), [kept.id, duplicate.id]);
}
