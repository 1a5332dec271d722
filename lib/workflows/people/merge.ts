import { notPossible } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { say } from "@/lib/core/i18n/translate";
import { fullName } from "@/lib/core/text/names";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { lockPeople } from "@/lib/features/people/commands/changes";
import { mayHandOverNow, tellOldAddress } from "@/lib/features/people/commands/hand-overs";
import { absorbDuplicate } from "@/lib/features/people/commands/merging";
import { getPerson } from "@/lib/features/people/queries/directory";
import { mergedDetails } from "@/lib/features/people/schema";
import { lockRegistrations } from "@/lib/features/registration/commands/lock";
import { lockAssignments } from "@/lib/features/reviews/commands/rows";
import { refuseSharedByline } from "@/lib/features/submissions/commands/refusals";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { Person } from "@/lib/platform/db/client";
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

/** Moves everything of the duplicate to the kept record, and deletes it. The caller has the right, or the owner's consent. */
export async function mergeInto(tx: Tx, scope: Scope, kept: Person, duplicate: Person): Promise<void> {
  // First, as when someone registers, so that the two cannot wait for each other.
  await lockRegistrations(tx, scope);
  await lockAssignments(tx, scope);
  await lockPeople(tx, [kept, duplicate]);
  await announce(tx, "peopleMerging", { keptId: kept.id, duplicateId: duplicate.id });
  await deleteRows(tx, { table: "HandOver", column: "personId" }, duplicate.id);
  await moveReferences(tx, scope, PERSON_ID, duplicate.id, kept.id);
  await absorbDuplicate(tx, kept, duplicate);
  await announce(tx, "peopleMerged", { scope, keptId: kept.id });
  await tellOldAddress(tx, scope, duplicate, mergedDetails(kept, duplicate).email);
  await logChange(tx, scope, "people.audit.merged", { subject: `${fullName(duplicate)} → ${fullName(kept)}` });
}

/** Says whether they are merged. If not, the merge waits for the consent of the duplicate's account. */
export async function mergePeople(
  scope: Scope,
  keptId: string,
  duplicateId: string,
  input: unknown = {},
): Promise<boolean> {
  assertAllowed(mayEditConference(scope));
  if (keptId === duplicateId) throw notPossible("people.merge.same");
  const [kept, duplicate] = await Promise.all([getPerson(scope, keptId), getPerson(scope, duplicateId)]);
  return transact(async (tx) => {
    const isAllowed = await mayHandOverNow(
      tx,
      scope,
      duplicate,
      { email: mergedDetails(kept, duplicate).email, keptId },
      input,
    );
    if (isAllowed) await mergeInto(tx, scope, kept, duplicate);
    // Nobody should be asked to agree to a merge that cannot be made.
    else await refuseSharedByline(tx, { keptId, duplicateId });
    return isAllowed;
  });
}
