import { parseInput } from "@/lib/core/errors/parse";
import { found, invalidField } from "@/lib/core/errors/refusal";
import { compareNames, fullName } from "@/lib/core/text/names";
import { eachDay } from "@/lib/core/time/wall-clock";
import { acceptedSubmissions } from "@/lib/platform/access/involvement";
import type { Scope } from "@/lib/platform/access/scope";
import { allOf, allowIf, demand, isKnown, isNotArchived } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { db, type Prisma, transact } from "@/lib/platform/db/client";
import type { Absence } from "./plan";
import { mayEditProgramme } from "./policy";
import { availabilityInput, storedAbsences } from "./schema";

export type DayAvailability = { date: string; away: boolean; from: string | null; until: string | null };
export type SpeakerAvailability = {
  id: string;
  name: string;
  isGiven: boolean;
  remoteZone: string | null;
  days: DayAvailability[];
};

const [DAY_START, DAY_END] = ["00:00", "23:59"];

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
  demand(isKnown(scope.actor));
  return (await load(scope, { id: { in: scope.personIds } }))[0] ?? null;
}

export function listAvailability(scope: Scope, personId?: string): Promise<SpeakerAvailability[]> {
  demand(mayEditProgramme(scope));
  return load(scope, personId ? { id: personId } : { availability: { isNot: null } });
}

/** A speaker gives their own; the programme's editors may give anyone's. */
export async function saveAvailability(scope: Scope, personId: string, input: unknown): Promise<void> {
  demand(
    allOf(
      isKnown(scope.actor),
      isNotArchived(scope),
      allowIf(scope.personIds.includes(personId) || mayEditProgramme(scope).ok, "errors.teamOnly"),
    ),
  );
  const { remoteZone, days } = parseInput(availabilityInput, input);
  const absences = days.flatMap(({ date, away, from, until }, index): Absence[] => {
    if (away) return [{ date, start: DAY_START, end: DAY_END }];
    if (from && until && until <= from) throw invalidField(`days.${index}.until`, "programme.availability.backwards");
    return [
      { date, start: DAY_START, end: from ?? DAY_START },
      { date, start: until ?? DAY_END, end: DAY_END },
    ].filter(({ start, end }) => start < end);
  });
  await transact(async (tx) => {
    const person = found(await tx.person.findFirst({ where: { ...speakers(scope.conference.id), id: personId } }));
    await tx.availability.upsert({
      where: { personId },
      create: { personId, absences, remoteZone },
      update: { absences, remoteZone },
    });
    await record(tx, scope, "programme.audit.availability", { subject: fullName(person) });
  });
}
