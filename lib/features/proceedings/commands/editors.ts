import { z } from "zod";
import { id } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { orNotFound } from "@/lib/core/errors/refusal";
import { afterMoving } from "@/lib/features/conferences/commands/lists";
import { storeEditors } from "@/lib/features/people/commands/changes";
import { checkPersonId } from "@/lib/features/people/queries/records";
import type { Scope } from "@/lib/platform/access/scope";
import type { Tx } from "@/lib/platform/db/client";
import { listEditors } from "../queries/editors";
import { editBook } from "./settings";

function editEditors(scope: Scope, change: (ids: string[], tx: Tx) => string[] | Promise<string[]>): Promise<void> {
  return editBook(scope, "proceedings.audit.editorsChanged", async (tx) => {
    const before = (await listEditors(scope, tx)).map((editor) => editor.id);
    await storeEditors(tx, scope.conference.id, await change(before, tx));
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
  return editEditors(scope, (ids) => afterMoving(ids, orNotFound(ids.find((other) => other === personId)), step));
}
