import { conflict, Refusal } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { type MessageKey, say } from "@/lib/core/i18n/translate";
import { fullName } from "@/lib/core/text/names";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { visibleMail } from "@/lib/features/mail/policy";
import { foldRegistration, planRegistrationMerge, type RegistrationMerge } from "@/lib/features/registration/merging";
import { openBooks } from "@/lib/features/registration/turn";
import { inConflictWith } from "@/lib/platform/access/involvement";
import type { Scope } from "@/lib/platform/access/scope";
import { demand, mayOrganize } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { db, type Person, Prisma, type Tx, transact } from "@/lib/platform/db/client";
import { type Column, identifier, referencesTo } from "@/lib/platform/db/references";
import { countRows, deleteRows, PERSON_ID, personColumns, treatmentOf } from "./belongings";
import { getPerson } from "./directory";

/** Reviewing is named without a count, which could tell an author something about their own submission. */
export type Holding = { label: MessageKey; count: number | null };
const UNCOUNTED: MessageKey[] = ["people.holds.reviews", "people.holds.reviewing"];

export async function holdingsOf(scope: Scope, personId: string): Promise<Holding[]> {
  const { id } = await getPerson(scope, personId);
  const counts = new Map<MessageKey, number>();
  for (const column of await personColumns(db())) {
    const count =
      column.table === "Mail"
        ? await db().mail.count({ where: { AND: [await visibleMail(scope), { personId: id }] } })
        : await countRows(db(), column, id);
    const { label } = treatmentOf(column);
    if (count > 0) counts.set(label, (counts.get(label) ?? 0) + count);
  }
  return [...counts].map(([label, count]) => ({ label, count: UNCOUNTED.includes(label) ? null : count }));
}

export function registrationsToMerge(scope: Scope, kept: Person, duplicate: Person): Promise<RegistrationMerge | null> {
  demand(mayOrganize(scope));
  return planRegistrationMerge(db(), [kept.id, duplicate.id]);
}

type Details = Pick<Person, "email" | "affiliation" | "country" | "orcid" | "editorPosition">;

/** The kept record wins; the duplicate only fills its gaps. */
export function mergedDetails(kept: Person, duplicate: Person): Details {
  return {
    email: kept.email ?? duplicate.email,
    affiliation: kept.affiliation || duplicate.affiliation,
    country: kept.country ?? duplicate.country,
    orcid: kept.orcid ?? duplicate.orcid,
    editorPosition: kept.editorPosition ?? duplicate.editorPosition,
  };
}

/** Says whether the statement went through; a unique index may refuse it without ending the transaction. */
async function unlessTwin(tx: Tx, statement: Prisma.Sql): Promise<boolean> {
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
    if (await unlessTwin(tx, move)) continue;
    const { twin, label } = treatmentOf(reference);
    if (twin === "refuse")
      throw conflict("people.merge.bothHave", { what: say(pickLocale(scope.conference.locale), { key: label }) });
    const rows = await tx.$queryRaw<
      { at: string }[]
    >`SELECT ctid::text AS at FROM ${table} WHERE ${column} = ${fromId}`;
    for (const { at } of rows) await unlessTwin(tx, Prisma.sql`${move} AND ctid = ${at}::text::tid`);
    // What is left has a twin, which takes over whatever hangs from it.
    await moveReferences(tx, scope, reference, fromId, toId);
    await deleteRows(tx, reference, fromId);
  }
}

/** One of two places on an author list, or one of two reviews, would be lost. */
async function refuseSharedWork(tx: Tx, ...ids: string[]): Promise<void> {
  const coWritten = await tx.submission.findFirst({
    where: { AND: ids.map((personId) => ({ authors: { some: { personId } } })) },
    select: { number: true },
  });
  if (coWritten) throw conflict("people.merge.bothAuthors", coWritten);
  if (await tx.submission.count({ where: { AND: ids.map((reviewerId) => ({ reviews: { some: { reviewerId } } })) } }))
    throw conflict("people.merge.bothReview");
}

/** Moves everything of the duplicate to the kept record, and deletes it. Nothing calls this but an organizer's click. */
export async function mergePeople(scope: Scope, keptId: string, duplicateId: string): Promise<void> {
  demand(mayEditConference(scope));
  if (keptId === duplicateId) throw conflict("people.merge.same");
  const [kept, duplicate] = await Promise.all([getPerson(scope, keptId), getPerson(scope, duplicateId)]);
  await transact(async (tx) => {
    // First, as when someone registers, so that the two cannot wait for each other.
    await openBooks(tx, scope);
    // Rows added to the duplicate from now on wait, rather than being deleted with it.
    const locked = await tx.$executeRaw`SELECT FROM "Person" WHERE ("id", "version") IN
      ((${kept.id}, ${kept.version}::int), (${duplicate.id}, ${duplicate.version}::int)) ORDER BY "id" FOR UPDATE`;
    if (locked !== 2) throw conflict("errors.stale");
    const crossed = (reviewer: Person, other: Person): Prisma.ReviewWhereInput => ({
      reviewerId: reviewer.id,
      submission: inConflictWith([other.id]),
    });
    if (await tx.review.count({ where: { OR: [crossed(kept, duplicate), crossed(duplicate, kept)] } }))
      throw conflict("people.merge.reviewsOwnWork");
    await refuseSharedWork(tx, kept.id, duplicate.id);
    const registrations = await planRegistrationMerge(tx, [kept.id, duplicate.id]);
    if (registrations?.obstacle) throw new Refusal("conflict", registrations.obstacle);
    if (registrations) await foldRegistration(tx, registrations);

    await tx.committeeMember.updateMany({
      where: { personId: kept.id, committee: { members: { some: { personId: duplicate.id, isChair: true } } } },
      data: { isChair: true },
    });
    await moveReferences(tx, scope, PERSON_ID, duplicate.id, kept.id);
    await tx.person.delete({ where: { id: duplicate.id } });
    await tx.person.update({
      where: { id: kept.id },
      data: {
        ...mergedDetails(kept, duplicate),
        formerIds: { push: [duplicate.id, ...duplicate.formerIds] },
        formerRefs: { push: [duplicate.ref, ...duplicate.formerRefs] },
        distinctFrom: { push: duplicate.distinctFrom },
        version: { increment: 1 },
      },
    });
    await record(tx, scope, "people.audit.merged", { subject: `${fullName(duplicate)} → ${fullName(kept)}` });
  });
}
