import { compareNames, fullName } from "@/lib/core/text/names";
import { eachDay } from "@/lib/core/time/wall-clock";
import { assertAllowed, isSignedIn } from "@/lib/platform/access/permission";
import { acceptedSubmissions } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Prisma } from "@/lib/platform/db/client";
import { mayEditProgramme } from "../policy";
import { storedAbsences } from "../schema/input";

export type DayAvailability = { date: string; away: boolean; from: string | null; until: string | null };
export type SpeakerAvailability = {
  id: string;
  name: string;
  isGiven: boolean;
  remoteZone: string | null;
  days: DayAvailability[];
};

export const [DAY_START, DAY_END] = ["00:00", "23:59"];

/** Authors of accepted abstracts, and session chairs. */
export function speakers(conferenceId: string): Prisma.PersonWhereInput {
  return {
    conferenceId,
    OR: [{ authorships: { some: { submission: acceptedSubmissions(conferenceId) } } }, { chairedItems: { some: {} } }],
  };
}

async function load(scope: Scope, where: Prisma.PersonWhereInput): Promise<SpeakerAvailability[]> {
  const { id, startDate, endDate } = scope.conference;
  const people = await db().person.findMany({ where: { AND: [speakers(id), where] }, include: { availability: true } });
  return people.sort(compareNames).map(({ availability, ...person }) => {
    const absences = storedAbsences.parse(availability?.absences ?? []);
    const days = eachDay(startDate, endDate).map((date) => {
      const own = absences.filter((entry) => entry.date === date);
      const away = own.some(({ start, end }) => start === DAY_START && end === DAY_END);
      return {
        date,
        away,
        from: (!away && own.find(({ start }) => start === DAY_START)?.end) || null,
        until: (!away && own.find(({ end }) => end === DAY_END)?.start) || null,
      };
    });
    return {
      id: person.id,
      name: fullName(person),
      isGiven: availability !== null,
      remoteZone: availability?.remoteZone ?? null,
      days,
    };
  });
}

export async function getOwnAvailability(scope: Scope): Promise<SpeakerAvailability | null> {
  assertAllowed(isSignedIn(scope.actor));
  return (await load(scope, { id: { in: scope.personIds } }))[0] ?? null;
}

export function listAvailability(scope: Scope, personId?: string): Promise<SpeakerAvailability[]> {
  assertAllowed(mayEditProgramme(scope));
  return load(scope, personId ? { id: personId } : { availability: { isNot: null } });
}
