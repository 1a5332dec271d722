import { orNotFound } from "@/lib/core/errors/refusal";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";

export async function readStars(scope: Scope, listId: string): Promise<Set<string>> {
  return new Set(
    orNotFound(await db().starList.findFirst({ where: { id: listId, conferenceId: scope.conference.id } })).stars,
  );
}
