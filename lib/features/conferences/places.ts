import type { Scope } from "@/lib/platform/access/scope";
import { db, type Place } from "@/lib/platform/db/client";

export type { Place };

export function listPlaces(scope: Scope): Promise<Place[]> {
  return db().place.findMany({
    where: { conferenceId: scope.conference.id },
    orderBy: [{ position: "asc" }, { id: "asc" }],
  });
}
