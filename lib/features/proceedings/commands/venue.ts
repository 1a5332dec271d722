import { z } from "zod";
import { line } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, orNotFound } from "@/lib/core/errors/refusal";
import { storePlaceCoordinates } from "@/lib/features/conferences/commands/settings";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { transact } from "@/lib/platform/db/client";
import { readCoordinates } from "../internal/coordinates";
import { replacePicture } from "../internal/pictures";
import { editBook } from "./settings";

export async function locatePlace(scope: Scope, id: string, input: unknown): Promise<void> {
  assertAllowed(mayEditConference(scope));
  await transact(async (tx) => {
    const { name } = orNotFound(await tx.place.findFirst({ where: { id, conferenceId: scope.conference.id } }));
    const { coordinates } = parseInput(z.object({ coordinates: line(2000) }), input);
    const data = coordinates ? readCoordinates(coordinates) : { latitude: null, longitude: null };
    if (!data) throw invalidField("coordinates", "site.map.unreadable");
    await storePlaceCoordinates(tx, id, data);
    await logChange(tx, scope, "site.audit.located", { subject: name });
  });
}

export function saveMap(scope: Scope, input: unknown): Promise<void> {
  assertAllowed(mayEditConference(scope));
  return editBook(scope, "site.audit.mapChanged", async (tx, { mapId }) => ({
    mapId: await replacePicture(tx, scope.conference.id, mapId, input),
  }));
}
