import type { Scope } from "@/lib/access/scope";
import { demand, mayOrganize } from "@/lib/access/verdict";
import { record } from "@/lib/audit/record";
import { db, type Place, transact } from "@/lib/db/client";
import { parseInput } from "@/lib/errors/parse";
import { found } from "@/lib/errors/refusal";
import { placeInput } from "./schema";

export type { Place };

export function listPlaces(scope: Scope): Promise<Place[]> {
  return db().place.findMany({
    where: { conferenceId: scope.conference.id },
    orderBy: [{ position: "asc" }, { id: "asc" }],
  });
}

export async function addPlace(scope: Scope, input: unknown): Promise<void> {
  demand(mayOrganize(scope));
  const details = parseInput(placeInput, input);
  const conferenceId = scope.conference.id;
  await transact(async (tx) => {
    await tx.place.create({
      data: { ...details, conferenceId, position: await tx.place.count({ where: { conferenceId } }) },
    });
    await record(tx, scope, "conferences.audit.placeAdded", { subject: details.name });
  });
}

export async function removePlace(scope: Scope, id: string): Promise<void> {
  demand(mayOrganize(scope));
  await transact(async (tx) => {
    const place = found(await tx.place.findFirst({ where: { id, conferenceId: scope.conference.id } }));
    await tx.place.delete({ where: { id } });
    await record(tx, scope, "conferences.audit.placeRemoved", { subject: place.name });
  });
}
