import { compareNames, indexName } from "@/lib/core/text/names";
import { nameFields } from "@/lib/features/people/queries/records";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Tx } from "@/lib/platform/db/client";
import { mayEditBook } from "../policy";
import type { Editor } from "../schema/catalogue";

export async function listEditors(scope: Scope, tx: Tx = db()): Promise<Editor[]> {
  assertAllowed(mayEditBook(scope));
  return tx.person.findMany({
    where: { conferenceId: scope.conference.id, editorPosition: { not: null } },
    select: { id: true, ...nameFields },
    orderBy: [{ editorPosition: "asc" }, { serial: "asc" }],
  });
}

/** The team and the committees: a chair may not see everyone who has registered. */
export async function editorOptions(scope: Scope): Promise<{ value: string; label: string }[]> {
  assertAllowed(mayEditBook(scope));
  const people = await db().person.findMany({
    where: {
      conferenceId: scope.conference.id,
      editorPosition: null,
      OR: [{ memberships: { some: {} } }, { roles: { some: {} } }],
    },
    select: { id: true, ...nameFields },
  });
  return people.sort(compareNames).map((person) => ({ value: person.id, label: indexName(person) }));
}
