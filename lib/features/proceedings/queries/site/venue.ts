import { listPlaces } from "@/lib/features/conferences/queries";
import type { Place } from "@/lib/features/conferences/schema";
import { readBookSettings } from "@/lib/features/proceedings/internal/settings";
import { type Plot, plotPlaces } from "@/lib/features/proceedings/schema/plot";
import type { Scope } from "@/lib/platform/access/scope";
import { settings } from "@/lib/platform/settings/settings";

export type Tiles = { url: string; credit: string };
export type Venue = { places: Place[]; mapId: string | null; plot: Plot | null; tiles: Tiles | null };

export async function getVenue(scope: Scope): Promise<Venue> {
  const [places, { mapId }] = await Promise.all([listPlaces(scope), readBookSettings(scope.conference.id)]);
  const { PLENUM_TILES: url, PLENUM_TILES_CREDIT: credit } = settings();
  return { places, mapId, plot: plotPlaces(places), tiles: url ? { url, credit } : null };
}
