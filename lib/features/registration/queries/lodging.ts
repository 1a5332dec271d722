import type { Named } from "@/lib/core/text/names";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import type { Extra } from "@/lib/platform/db/client";
import { db } from "@/lib/platform/db/client";
import { inOrder } from "../internal/price-list";
import { countByNight } from "../internal/seats";
import type { Stay } from "../schema/pricing";
import { nightsOf } from "../schema/pricing";
import type { RegistrationRow } from "../schema/rows";
import { BOOKED } from "../schema/rows";
import { storedCompanions } from "../schema/stored";

export type Guest = Stay &
  Named &
  Pick<RegistrationRow, "id" | "status" | "roommate" | "room"> & { type: string; places: number; companions: string[] };
export type RoomingList = {
  guests: Guest[];
  types: Pick<Extra, "id" | "name" | "capacity">[];
  nights: { night: string; taken: number[] }[];
};

export const ROOM_TYPES = { firstArrival: { not: null } } as const;

/** Everyone with a seat and a bed, by type of room and name. */
export async function getRoomingList(scope: Scope): Promise<RoomingList> {
  assertAllowed(mayOrganize(scope));
  const conferenceId = scope.conference.id;
  const [types, bookings, taken] = await Promise.all([
    db().extra.findMany({ where: { conferenceId, ...ROOM_TYPES }, ...inOrder }),
    db().extraBooking.findMany({
      where: { extra: { conferenceId, ...ROOM_TYPES }, registration: { status: { in: BOOKED } } },
      include: { extra: true, registration: { include: { person: true } } },
      orderBy: [
        { extra: { position: "asc" } },
        { registration: { person: { filingKey: "asc" } } },
        { registrationId: "asc" },
      ],
    }),
    countByNight(db(), conferenceId),
  ]);
  const nights = types.flatMap(({ firstArrival, lastDeparture }) =>
    nightsOf({ arrival: firstArrival ?? "", departure: lastDeparture ?? "" }),
  );
  return {
    types: types.map(({ id, name, capacity }) => ({ id, name, capacity })),
    nights: [...new Set(nights)]
      .sort()
      .map((night) => ({ night, taken: types.map(({ id }) => taken.get(id)?.get(night) ?? 0) })),
    guests: bookings.map(
      ({ extra, quantity, arrival, departure, registration: { id, status, roommate, room, person, companions } }) => ({
        ...{ id, status, roommate, room, givenName: person.givenName, familyName: person.familyName },
        ...{ type: extra.name, places: quantity, arrival: arrival ?? "", departure: departure ?? "" },
        companions: storedCompanions
          .parse(companions)
          .slice(0, quantity - 1)
          .map(({ name }) => name),
      }),
    ),
  };
}
