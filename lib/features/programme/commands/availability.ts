import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, orNotFound } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { allOf, allowIf, assertAllowed, isNotArchived, isSignedIn } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { transact } from "@/lib/platform/db/client";
import { mayEditProgramme } from "../policy";
import { DAY_END, DAY_START, speakers } from "../queries/availability";
import { availabilityInput } from "../schema/input";
import type { Absence } from "../schema/plan";

/** A speaker gives their own; the programme's editors may give anyone's. */
export async function saveAvailability(scope: Scope, personId: string, input: unknown): Promise<void> {
  assertAllowed(
    allOf(
      isSignedIn(scope.actor),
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
    const person = orNotFound(await tx.person.findFirst({ where: { ...speakers(scope.conference.id), id: personId } }));
    await tx.availability.upsert({
      where: { personId },
      create: { personId, absences, remoteZone },
      update: { absences, remoteZone },
    });
    await logChange(tx, scope, "programme.audit.availability", { subject: fullName(person) });
  });
}
