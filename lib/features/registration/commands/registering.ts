// The ways in which a form arrives: from its holder, from a newcomer, and from an organizer.

import { email, orNull } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { changePerson } from "@/lib/features/people/commands/changes";
import { findOrCreateOwnPerson, findOrCreatePerson } from "@/lib/features/people/commands/records";
import { assertAllowed, isNotArchived, isSignedIn } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import type { Person, Tx } from "@/lib/platform/db/client";
import { checkUpload } from "@/lib/platform/files/upload";
import { countAttempt } from "@/lib/platform/rate-limit/attempts";
import { notify } from "../internal/notices";
import { findOwnRow } from "../internal/own-registration";
import { mayRegister } from "../policy";
import { lookUpCode, type Visit } from "../queries/discount-codes";
import { readRegistrationRow } from "../queries/rows";
import { registrationInput } from "../schema/input";
import { ACTIVE, type LockedRegistrations, type RegistrationRow, registrationInclude } from "../schema/rows";
import { withRegistrationLock } from "./lock";
import { checkAndPrice, type Form, placeOrder } from "./placing";

const PROOF = { extensions: ["pdf", "jpg", "png", "webp", "heic"], maxMegabytes: 10 };

async function withProof<Given extends { proof?: unknown }>(given: Given): Promise<Given & Pick<Form, "proofFile">> {
  const isChosen = given.proof instanceof File && given.proof.size > 0;
  return { ...given, proofFile: isChosen ? await checkUpload("proof", given.proof, PROOF) : null };
}

function rowOf({ tx }: LockedRegistrations, person: Person): Promise<RegistrationRow | null> {
  return tx.registration.findUnique({ where: { personId: person.id }, include: registrationInclude });
}

async function rename({ tx }: LockedRegistrations, person: Person, form: Form): Promise<Person> {
  const data = {
    givenName: form.givenName,
    familyName: form.familyName,
    affiliation: form.affiliation,
    country: form.country,
  };
  const isSame = Object.entries(data).every(([field, value]) => Reflect.get(person, field) === value);
  return isSame ? person : changePerson(tx, person, data);
}

/** Registers the actor or the link's holder, or changes their registration. Sending the form twice makes one. */
export async function register(scope: Scope, input: unknown, visit: Visit = {}): Promise<RegistrationRow> {
  if (!visit.token) assertAllowed(isSignedIn(scope.actor));
  const held = await findOwnRow(scope, visit.token);
  assertAllowed(held && ACTIVE.includes(held.status) ? isNotArchived(scope) : mayRegister(scope));
  const form = await withProof(parseInput(registrationInput, input));
  if (form.code && visit.client) await lookUpCode(scope, form, visit);
  return withRegistrationLock(scope, async (locked) => {
    const known = held?.person ?? (await findOrCreateOwnPerson(locked.tx, scope));
    const existing = await rowOf(locked, known);
    if (!existing || !ACTIVE.includes(existing.status)) assertAllowed(mayRegister(scope));
    return placeOrder(locked, await rename(locked, known, form), {
      form,
      existing,
      byTeam: false,
      locale: visit.locale,
    });
  });
}

/**
 * Someone without an account. Their address is unproved, so the link to the registration goes only by mail, nothing
 * already stored under the address is changed, and the answer does not tell whether anything was.
 */
export async function registerNewcomer(scope: Scope, input: unknown, visit: Visit = {}): Promise<"seated" | "waiting"> {
  assertAllowed(mayRegister(scope));
  const form = await withProof(parseInput(registrationInput.extend({ email }), input));
  await countAttempt("requestsFromNetwork", visit.client ?? "");
  if (form.code) await lookUpCode(scope, form, visit);
  const placing = { form, existing: null, byTeam: false, locale: visit.locale };
  const { status, known } = await withRegistrationLock(scope, async (locked) => {
    const person = await findOrCreatePerson(locked.tx, scope.conference.id, form);
    const known = await rowOf(locked, person);
    return {
      known,
      status: (known ? await checkAndPrice(locked, placing) : await placeOrder(locked, person, placing)).status,
    };
  });
  // Within moments of the first form, a second is a double click.
  if (known && Date.now() - known.createdAt.getTime() > 10_000) {
    const mayMail = await countAttempt("mailsToAddress", form.email).then(
      () => true,
      () => false,
    );
    if (mayMail) await withRegistrationLock(scope, (locked) => notify(locked, known, "link"));
  }
  return status === "waiting" ? "waiting" : "seated";
}

/** Organizers are bound by the capacity, but not by dates, approval or hidden categories. */
export async function registerSomeone(scope: Scope, input: unknown): Promise<RegistrationRow> {
  assertAllowed(mayEditConference(scope));
  const form = await withProof(parseInput(registrationInput.extend({ email: orNull(email) }), input));
  return withRegistrationLock(scope, async (locked) => {
    const person = await findOrCreatePerson(locked.tx, scope.conference.id, form);
    const existing = await rowOf(locked, person);
    if (existing && ACTIVE.includes(existing.status)) throw invalidField("email", "registration.refusals.already");
    return placeOrder(locked, person, { form, existing, byTeam: true });
  });
}

export async function changeRegistration(scope: Scope, id: string, input: unknown): Promise<RegistrationRow> {
  assertAllowed(mayEditConference(scope));
  const form = await withProof(parseInput(registrationInput, input));
  return withRegistrationLock(scope, async (locked) => {
    const existing = await readRegistrationRow(locked.tx, scope.conference.id, id);
    if (!ACTIVE.includes(existing.status)) throw notPossible("registration.refusals.notNow");
    return placeOrder(locked, await rename(locked, existing.person, form), { form, existing, byTeam: true });
  });
}

/** For the demo, whose history is invented. */
export async function backdateRegistration(tx: Tx, id: string, createdAt: Date): Promise<void> {
  await tx.registration.update({ where: { id }, data: { createdAt } });
}
