import { z } from "zod";
import { line } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { found, invalidField } from "@/lib/core/errors/refusal";
import { listPlaces, type Place } from "@/lib/features/conferences/places";
import { mayEditConference } from "@/lib/features/conferences/policy";
import type { Scope } from "@/lib/platform/access/scope";
import { demand } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { transact } from "@/lib/platform/db/client";
import { settings } from "@/lib/platform/settings/settings";
import { replacePicture } from "../pictures";
import { type Plot, plotPlaces } from "../plot";
import { editBook, readSettings } from "../settings";
import { readCoordinates } from "./coordinates";

export type Tiles = { url: string; credit: string };
export type Venue = { places: Place[]; mapId: string | null; plot: Plot | null; tiles: Tiles | null };

export async function getVenue(scope: Scope): Promise<Venue> {
  const [places, { mapId }] = await Promise.all([listPlaces(scope), readSettings(scope.conference.id)]);
  const { PLENUM_TILES: url, PLENUM_TILES_CREDIT: credit } = settings();
  return { places, mapId, plot: plotPlaces(places), tiles: url ? { url, credit } : null };
}

export async function locatePlace(scope: Scope, id: string, input: unknown): Promise<void> {
  demand(mayEditConference(scope));
  await transact(async (tx) => {
    const { name } = found(await tx.place.findFirst({ where: { id, conferenceId: scope.conference.id } }));
    const { coordinates } = parseInput(z.object({ coordinates: line(2000) }), input);
    const data = coordinates ? readCoordinates(coordinates) : { latitude: null, longitude: null };
    if (!data) throw invalidField("coordinates", "site.map.unreadable");
    await tx.place.update({ where: { id }, data });
    await record(tx, scope, "site.audit.located", { subject: name });
  });
}

export function saveMap(scope: Scope, input: unknown): Promise<void> {
  demand(mayEditConference(scope));
  return editBook(scope, "site.audit.mapChanged", async (tx, { mapId }) => ({
    mapId: await replacePicture(tx, scope.conference.id, mapId, input),
  }));
}
