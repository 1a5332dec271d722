import { notPossible } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { say } from "@/lib/core/i18n/translate";
import { fullName } from "@/lib/core/text/names";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { lockPeople } from "@/lib/features/people/commands/changes";
import { absorbDuplicate } from "@/lib/features/people/commands/merging";
import { getPerson } from "@/lib/features/people/queries/directory";
import { lockRegistrations } from "@/lib/features/registration/commands/lock";
import { lockAssignments } from "@/lib/features/reviews/commands/rows";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { Prisma, type Tx, transact } from "@/lib/platform/db/client";
import { type Column, identifier, referencesTo } from "@/lib/platform/db/references";
import { announce } from "@/lib/platform/events/events";
import { deleteRows, PERSON_ID, ruleFor } from "./person-tables";

/** Says whether the statement went through; a unique index may refuse it without ending the transaction. */
async function unlessDuplicate(tx: Tx, statement: Prisma.Sql): Promise<boolean> {
  await tx.$executeRaw`SAVEPOINT moving`;
  try {
    await tx.$executeRaw(statement);
    return true;
  } catch (error) {
    if (!(error instanceof Error && error.message.includes("23505"))) throw error;
    await tx.$executeRaw`ROLLBACK TO SAVEPOINT moving`;
    return false;
  }
}

async function moveReferences(tx: Tx, scope: Scope, target: Column, fromId: string, toId: string): Promise<void> {
  for (const reference of await referencesTo(tx, target)) {
    const [table, column] = [identifier(reference.table), identifier(reference.column)];
    const move = Prisma.sql`UPDATE ${table} SET ${column} = ${toId} WHERE ${column} = ${fromId}`;
    if (await unlessDuplicate(tx, move)) continue;
    const { onDuplicate, label } = ruleFor(reference);
    if (onDuplicate === "refuse")
      throw notPossible("people.merge.bothHave", { what: say(pickLocale(scope.conference.locale), { key: label }) });
    const rows = await tx.$queryRaw<
      { at: string }[]
    >`SELECT ctid::text AS at FROM ${table} WHERE ${column} = ${fromId}`;
    for (const { at } of rows) await unlessDuplicate(tx, Prisma.sql`${move} AND ctid = ${at}::text::tid`);
    // What is left has a twin, which takes over whatever hangs from it.
    await moveReferences(tx, scope, reference, fromId, toId);
    await deleteRows(tx, reference, fromId);
  }
}

/** Moves everything of the duplicate to the kept record, and deletes it. Nothing calls this but an organizer's click. */
export async function mergePeople(scope: Scope, keptId: string, duplicateId: string): Promise<void> {
  assertAllowed(mayEditConference(scope));
  if (keptId === duplicateId) throw notPossible("people.merge.same");
  const [kept, duplicate] = await Promise.all([getPerson(scope, keptId), getPerson(scope, duplicateId)]);
  await transact(async (tx) => {
    // First, as when someone registers, so that the two cannot wait for each other.
    await lockRegistrations(tx, scope);
    await lockAssignments(tx, scope);
    await lockPeople(tx, [kept, duplicate]);

    await announce(tx, "peopleMerging", { keptId: kept.id, duplicateId: duplicate.id });
    await moveReferences(tx, scope, PERSON_ID, duplicate.id, kept.id);
    await absorbDuplicate(tx, kept, duplicate);
    await announce(tx, "peopleMerged", { scope, keptId: kept.id });
    await logChange(tx, scope, "people.audit.merged", { subject: `${fullName(duplicate)} → ${fullName(kept)}` });
  });
}
