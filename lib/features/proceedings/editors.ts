import { z } from "zod";
import { id } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { found } from "@/lib/core/errors/refusal";
import { compareNames, indexName, type Named } from "@/lib/core/text/names";
import { afterMoving } from "@/lib/features/conferences/lists";
import { checkPersonId, nameFields } from "@/lib/features/people/records";
import type { Scope } from "@/lib/platform/access/scope";
import { demand } from "@/lib/platform/access/verdict";
import { db, type Tx } from "@/lib/platform/db/client";
import { mayEditBook } from "./policy";
import { editBook } from "./settings";

export type Editor = Named & { id: string };

export async function listEditors(scope: Scope, tx: Tx = db()): Promise<Editor[]> {
  demand(mayEditBook(scope));
  return tx.person.findMany({
    where: { conferenceId: scope.conference.id, editorPosition: { not: null } },
    select: { id: true, ...nameFields },
    orderBy: [{ editorPosition: "asc" }, { serial: "asc" }],
  });
}

/** The team and the committees: a chair may not see everyone who has registered. */
export async function editorOptions(scope: Scope): Promise<{ value: string; label: string }[]> {
  demand(mayEditBook(scope));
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

function editEditors(scope: Scope, change: (ids: string[], tx: Tx) => string[] | Promise<string[]>): Promise<void> {
  return editBook(scope, "proceedings.audit.editorsChanged", async (tx) => {
    const before = (await listEditors(scope, tx)).map((editor) => editor.id);
    const after = await change(before, tx);
    await tx.person.updateMany({ where: { id: { in: before } }, data: { editorPosition: null } });
    for (const [editorPosition, personId] of after.entries())
      await tx.person.update({ where: { id: personId }, data: { editorPosition } });
    return {};
  });
}

export function addEditor(scope: Scope, input: unknown): Promise<void> {
  return editEditors(scope, async (ids, tx) => {
    const { personId } = parseInput(z.object({ personId: id }), input);
    await checkPersonId(tx, scope, "personId", personId);
    return [...new Set([...ids, personId])];
  });
}

export function removeEditor(scope: Scope, personId: string): Promise<void> {
  return editEditors(scope, (ids) => ids.filter((other) => other !== personId));
}

export function moveEditor(scope: Scope, personId: string, step: number): Promise<void> {
  return editEditors(scope, (ids) => afterMoving(ids, found(ids.find((other) => other === personId)), step));
}
