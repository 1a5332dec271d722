// The ways in which a form arrives: from its holder, from a newcomer, and from an organizer.

import { z } from "zod";
import { email, orNull } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { conflict, invalidField } from "@/lib/core/errors/refusal";
import { countAttempt } from "@/lib/features/accounts/rate-limit";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { ownPerson, personFor } from "@/lib/features/people/records";
import type { Scope } from "@/lib/platform/access/scope";
import { demand, isKnown, isNotArchived } from "@/lib/platform/access/verdict";
import { db, type Person } from "@/lib/platform/db/client";
import { checkUpload } from "@/lib/platform/files/upload";
import type { Books } from "./books";
import { findHeld } from "./holder";
import { notify } from "./notices";
import { appraise, type Form, place } from "./placing";
import { mayRegister } from "./policy";
import { redeemableCode } from "./price-list";
import type { Discount } from "./pricing";
import { ACTIVE, type Row, readRow, whole } from "./rows";
import { discountCode, registrationInput } from "./schema";
import { withBooks } from "./turn";

/** `client` is the network address, for rate limits. */
export type Visit = { token?: string | null; locale?: string; client?: string };

const PROOF = { extensions: ["pdf", "jpg", "png", "webp", "heic"], maxMegabytes: 10 };

async function withProof<Given extends { proof?: unknown }>(given: Given): Promise<Given & Pick<Form, "proofFile">> {
  const isChosen = given.proof instanceof File && given.proof.size > 0;
  return { ...given, proofFile: isChosen ? await checkUpload("proof", given.proof, PROOF) : null };
}

function rowOf({ tx }: Books, person: Person): Promise<Row | null> {
  return tx.registration.findUnique({ where: { personId: person.id }, include: whole });
}

async function rename({ tx }: Books, person: Person, form: Form): Promise<Person> {
  const data = {
    givenName: form.givenName,
    familyName: form.familyName,
    affiliation: form.affiliation,
    country: form.country,
  };
  const isSame = Object.entries(data).every(([field, value]) => Reflect.get(person, field) === value);
  return isSame ? person : tx.person.update({ where: { id: person.id }, data: { ...data, version: { increment: 1 } } });
}

/** Codes can be guessed, so each try counts against the network address. */
export async function lookUpCode(scope: Scope, input: unknown, { token, client = "" }: Visit = {}): Promise<Discount> {
  const given = parseInput(z.object({ code: discountCode }), input).code;
  await countAttempt("guessesFromAnywhere", "discount code", scope.conference.id, client);
  const held = await findHeld(scope, token);
  const agreed = held && ACTIVE.includes(held.status) ? held : null;
  const { code, percent, amount, coversExtras } = await redeemableCode(
    { tx: db(), conference: scope.conference },
    given,
    agreed,
  );
  return { code, percent, amount, coversExtras };
}

/** Registers the actor or the link's holder, or changes their registration. Sending the form twice makes one. */
export async function register(scope: Scope, input: unknown, visit: Visit = {}): Promise<Row> {
  if (!visit.token) demand(isKnown(scope.actor));
  const held = await findHeld(scope, visit.token);
  demand(held && ACTIVE.includes(held.status) ? isNotArchived(scope) : mayRegister(scope));
  const form = await withProof(parseInput(registrationInput, input));
  if (form.code && visit.client) await lookUpCode(scope, form, visit);
  return withBooks(scope, async (books) => {
    const known = held?.person ?? (await ownPerson(books.tx, scope));
    const existing = await rowOf(books, known);
    if (!existing || !ACTIVE.includes(existing.status)) demand(mayRegister(scope));
    return place(books, await rename(books, known, form), { form, existing, byTeam: false, locale: visit.locale });
  });
}

/**
 * Someone without an account. Their address is unproved, so the link to the registration goes only by mail, nothing
 * already stored under the address is changed, and the answer does not tell whether anything was.
 */
export async function registerNewcomer(scope: Scope, input: unknown, visit: Visit = {}): Promise<"seated" | "waiting"> {
  demand(mayRegister(scope));
  const form = await withProof(parseInput(registrationInput.extend({ email }), input));
  await countAttempt("requestsFromNetwork", visit.client ?? "");
  if (form.code) await lookUpCode(scope, form, visit);
  const placing = { form, existing: null, byTeam: false, locale: visit.locale };
  const { status, known } = await withBooks(scope, async (books) => {
    const person = await personFor(books.tx, scope.conference.id, form);
    const known = await rowOf(books, person);
    return { known, status: (known ? await appraise(books, placing) : await place(books, person, placing)).status };
  });
  // Within moments of the first form, a second is a double click.
  if (known && Date.now() - known.createdAt.getTime() > 10_000) {
    const mayMail = await countAttempt("mailsToAddress", form.email).then(
      () => true,
      () => false,
    );
    if (mayMail) await withBooks(scope, (books) => notify(books, known, "link"));
  }
  return status === "waiting" ? "waiting" : "seated";
}

/** Organizers are bound by the capacity, but not by dates, approval or hidden categories. */
export async function registerSomeone(scope: Scope, input: unknown): Promise<Row> {
  demand(mayEditConference(scope));
  const form = await withProof(parseInput(registrationInput.extend({ email: orNull(email) }), input));
  return withBooks(scope, async (books) => {
    const person = await personFor(books.tx, scope.conference.id, form);
    const existing = await rowOf(books, person);
    if (existing && ACTIVE.includes(existing.status)) throw invalidField("email", "registration.refusals.already");
    return place(books, person, { form, existing, byTeam: true });
  });
}

export async function changeRegistration(scope: Scope, id: string, input: unknown): Promise<Row> {
  demand(mayEditConference(scope));
  const form = await withProof(parseInput(registrationInput, input));
  return withBooks(scope, async (books) => {
    const existing = await readRow(books.tx, scope.conference.id, id);
    if (!ACTIVE.includes(existing.status)) throw conflict("registration.refusals.notNow");
    return place(books, await rename(books, existing.person, form), { form, existing, byTeam: true });
  });
}
