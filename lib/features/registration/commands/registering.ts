// The ways in which a form arrives: from its holder, from a newcomer, and from an organizer.

import { email, orNull } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import type { Named } from "@/lib/core/text/names";
import { fullName } from "@/lib/core/text/names";
import { mayBeSameName, shareNamePart } from "@/lib/core/text/same-name";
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
import { orderIn } from "../schema/stored-order";
import { askFirst } from "./asking";
import { findColleague } from "./colleagues";
import { leaveGroup } from "./groups/joining";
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
    const stored = await rowOf(locked, known);
    const isActive = stored !== null && ACTIVE.includes(stored.status);
    if (!isActive) assertAllowed(mayRegister(scope));
    const existing = stored?.groupId && !isActive ? await leaveGroup(locked, stored) : stored;
    const person = await rename(locked, known, form);
    const placing = { form, existing, byTeam: false, locale: visit.locale };
    const isAnother = isActive && !shareNamePart(known, person) && !mayBeSameName(known, person);
    if (!existing?.groupId)
      return askFirst(locked, input, (asked, { t, mention }) => {
        if (isAnother) mention(t("registration.asking.renames", { before: fullName(known), name: fullName(person) }));
        return placeOrder(asked, person, placing);
      });
    if (isAnother) throw invalidField("familyName", "registration.refusals.askThePayer");
    // The order is the payer's, and the invoices keep the name as it was.
    const own = { ...form, ...orderIn(existing), proofNote: existing.proofNote };
    return placeOrder(locked, person, { ...placing, form: own, silent: true });
  });
}

/** Of the registrations that are mailed to the address's owner, the one for this name. */
async function rowForName({ tx }: LockedRegistrations, owner: Person, name: Named): Promise<RegistrationRow | null> {
  const rows = await tx.registration.findMany({
    where: { OR: [{ personId: owner.id }, { contactId: owner.id }] },
    include: registrationInclude,
    orderBy: { id: "asc" },
  });
  // Ana Ruiz and Ana Ruiz Gil may be two people, but a doubtful form is told so by mail, and a second seat would be billed.
  const alike = rows.filter(({ person }) => mayBeSameName(person, name));
  return alike.find(({ status }) => ACTIVE.includes(status)) ?? alike[0] ?? null;
}

/** Returns the registration that was left as it was, if the form is for somebody who has one. */
async function placeUnproved(
  locked: LockedRegistrations,
  form: Form & { email: string },
  locale?: string,
): Promise<RegistrationRow | null> {
  const placing = { form, existing: null, byTeam: false, locale };
  // First, so that a form is refused alike whoever it is for.
  await checkAndPrice(locked, placing);
  const owner = await findOrCreatePerson(locked.tx, locked.conference.id, form);
  const known = await rowForName(locked, owner, form);
  // A stranger must not be able to spend somebody's refund.
  if (known && (ACTIVE.includes(known.status) || known.groupId || known.charged !== 0 || known.paid !== 0))
    return known;
  if (known) await placeOrder(locked, known.person, { ...placing, existing: known });
  else {
    const {
      person,
      onBehalf: { contactId },
    } = await findColleague(locked, form, null);
    await placeOrder(locked, person, { ...placing, onBehalf: { contactId } });
  }
  return null;
}

/**
 * Someone without an account.  Their address is unproved, so what became of the form is told only by mail, and a
 * registration that stands is not changed. Another name under the same address is another person.
 */
export async function registerNewcomer(scope: Scope, input: unknown, visit: Visit = {}): Promise<void> {
  assertAllowed(mayRegister(scope));
  const form = await withProof(parseInput(registrationInput.extend({ email }), input));
  await countAttempt("requestsFromNetwork", visit.client ?? "");
  if (form.code) await lookUpCode(scope, form, visit);
  const known = await withRegistrationLock(scope, (locked) => placeUnproved(locked, form, visit.locale));
  if (!known) return;
  const isActive = ACTIVE.includes(known.status);
  // Within moments of the first form, a second is a double click.
  if (isActive && known.categoryId === form.categoryId && Date.now() - known.queuedAt.getTime() < 10_000) return;
  const mayMail = await countAttempt("mailsToAddress", form.email).then(
    () => true,
    () => false,
  );
  const values = { typedName: fullName(form) };
  if (mayMail)
    await withRegistrationLock(scope, (locked) => notify(locked, known, isActive ? "link" : "notRenewed", { values }));
}

/** Organizers are bound by the capacity, but not by dates, approval or hidden categories. */
export async function registerSomeone(scope: Scope, input: unknown): Promise<RegistrationRow> {
  assertAllowed(mayEditConference(scope));
  const form = await withProof(parseInput(registrationInput.extend({ email: orNull(email) }), input));
  return withRegistrationLock(scope, async (locked) => {
    const person = await findOrCreatePerson(locked.tx, scope.conference.id, form);
    const stored = await rowOf(locked, person);
    if (stored && ACTIVE.includes(stored.status))
      throw invalidField("email", "registration.refusals.already", { name: fullName(person) });
    const existing = stored?.groupId ? await leaveGroup(locked, stored) : stored;
    return placeOrder(locked, person, { form, existing, byTeam: true });
  });
}

export async function changeRegistration(scope: Scope, id: string, input: unknown): Promise<RegistrationRow> {
  assertAllowed(mayEditConference(scope));
  const form = await withProof(parseInput(registrationInput, input));
  return withRegistrationLock(scope, async (locked) => {
    const existing = await readRegistrationRow(locked.tx, scope.conference.id, id);
    if (!ACTIVE.includes(existing.status)) throw notPossible("registration.refusals.notNow");
    const person = await rename(locked, existing.person, form);
    const change = { renamed: existing.reference };
    return askFirst(locked, input, (asked) => placeOrder(asked, person, { form, existing, byTeam: true, change }));
  });
}

/** For the demo, whose history is invented. */
export async function backdateRegistration(tx: Tx, id: string, createdAt: Date): Promise<void> {
  await tx.registration.update({ where: { id }, data: { createdAt } });
}
