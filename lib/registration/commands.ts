import { z } from "zod";
import type { Scope } from "@/lib/access/scope";
import { demand, isKnown, mayOrganize } from "@/lib/access/verdict";
import { record } from "@/lib/audit/record";
import { leaveDraft } from "@/lib/conferences/commands";
import { takeTurn, transact } from "@/lib/db/client";
import { country, line, orNull, requiredLine, text } from "@/lib/errors/fields";
import { parseInput } from "@/lib/errors/parse";
import { found } from "@/lib/errors/refusal";
import { sendMail } from "@/lib/mail/compose";
import { ownPerson } from "@/lib/people/records";
import { absoluteUrl } from "@/lib/settings/settings";
import { fullName } from "@/lib/text/names";
import { mayRegister } from "./policy";

const registrationInput = z.object({
  givenName: line(),
  familyName: requiredLine(),
  affiliation: line(300),
  country: orNull(country),
  needs: text(1000),
});

/** Registers the actor, or changes their registration. Sending the form twice makes one. */
export async function register(scope: Scope, input: unknown): Promise<void> {
  demand(mayRegister(scope));
  const { needs, ...details } = parseInput(registrationInput, input);
  const { conference } = scope;
  await transact(async (tx) => {
    const { id: personId } = await ownPerson(tx, scope);
    await takeTurn(tx, `registration ${personId}`);
    const person = await tx.person.update({ where: { id: personId }, data: details });
    const isNew = !(await tx.registration.count({ where: { personId, status: "confirmed" } }));
    await tx.registration.upsert({
      where: { personId },
      create: { conferenceId: conference.id, personId, needs },
      update: { needs, status: "confirmed" },
    });
    const values = { link: absoluteUrl(`/c/${conference.slug}/register`) };
    if (isNew) await sendMail(tx, { template: "registration.mails.confirmed", conference, to: person, values });
    await record(tx, scope, isNew ? "registration.audit.registered" : "registration.audit.changed", {
      subject: fullName(person),
    });
  });
}

export async function cancelRegistration(scope: Scope): Promise<void> {
  demand(isKnown(scope.actor));
  await transact(async (tx) => {
    const { id, person } = found(
      await tx.registration.findFirst({
        where: { personId: { in: scope.personIds }, status: "confirmed" },
        include: { person: true },
      }),
    );
    await tx.registration.update({ where: { id }, data: { status: "cancelled" } });
    await record(tx, scope, "registration.audit.cancelled", { subject: fullName(person) });
  });
}

export async function setRegistrationOpen(scope: Scope, registrationOpen: boolean): Promise<void> {
  demand(mayOrganize(scope));
  await transact(async (tx) => {
    await tx.conference.update({ where: { id: scope.conference.id }, data: { registrationOpen } });
    if (registrationOpen) await leaveDraft(tx, scope);
    await record(tx, scope, registrationOpen ? "registration.audit.opened" : "registration.audit.closed");
  });
}
