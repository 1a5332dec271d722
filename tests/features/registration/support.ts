import { randomUUID } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { expect } from "vitest";
import { Unconfirmed } from "@/lib/core/errors/refusal";
import { checkMails } from "@/lib/features/mail/queries/checks";
import { saveEntry } from "@/lib/features/registration/commands/catalogue";
import { startGroup } from "@/lib/features/registration/commands/groups/groups";
import { addMembers } from "@/lib/features/registration/commands/groups/members";
import { register } from "@/lib/features/registration/commands/registering";
import { saveSettings } from "@/lib/features/registration/commands/settings";
import { checkRegistrationInvariants } from "@/lib/features/registration/internal/invariants";
import { releaseLapsedSeats } from "@/lib/features/registration/jobs";
import { getCatalogue } from "@/lib/features/registration/queries/catalogue";
import { getGroup } from "@/lib/features/registration/queries/groups";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import { db } from "@/lib/platform/db/client";
import { makeConference } from "../../support/factories";

/** Regular 121, student 50 with proof, invited 0 and hidden, a dinner at 33 with 3 places, companions 20. */
export async function feeConference({ currency = "EUR", seats = {}, payment = {}, invoices = {}, details = {} } = {}) {
  const made = await makeConference({ registrationOpen: true, ...details });
  const { scope: organizer } = await made.member(["organizer"]);
  await saveSettings(organizer, "prices", { currency });
  await saveSettings(organizer, "payment", { holdDays: 7, takesCards: true, bankDetails: "IBAN XX00", ...payment });
  await saveSettings(organizer, "seats", { maxCompanions: 2, companionPrice: 20, ...seats });
  await saveSettings(organizer, "invoices", {
    issuerName: "Test Society",
    issuerAddress: "1 Society Square",
    issuerTaxId: "X1",
    taxName: "VAT",
    taxRate: 21,
    invoicePrefix: "T-",
    ...invoices,
  });
  await saveEntry(organizer, "categories", null, { name: "Regular", earlyPrice: 100, price: 121, latePrice: 150 });
  await saveEntry(organizer, "categories", null, { name: "Student", price: 50, needsApproval: true });
  await saveEntry(organizer, "categories", null, { name: "Invited", price: 0, isHidden: true });
  await saveEntry(organizer, "extras", null, { name: "Dinner", price: 33, taxRate: 10, capacity: 3 });
  const { categories, extras } = await getCatalogue(organizer);
  const [regular, student, invited] = categories.map(({ id }) => id);

  const attendee = async (fields = {}) => {
    const { scope, person, actor } = await made.member();
    const send = (changes = {}) =>
      register(scope, {
        givenName: person.givenName,
        familyName: person.familyName,
        categoryId: regular,
        billingAddress: "2 Sample Street",
        ...fields,
        ...changes,
      });
    const row = await send();
    const now = () =>
      db().registration.findUniqueOrThrow({ where: { id: row.id }, include: { invoices: { orderBy: { id: "asc" } } } });
    return { ...row, scope, actor, send, now };
  };
  /** Started by a visitor without an account, who has only the mailed link. */
  const group = async (details = {}) => {
    const visitor = await made.enter(ANONYMOUS);
    const email = `${randomUUID()}@office.example`;
    await startGroup(visitor, {
      givenName: "Sol",
      familyName: "Secretary",
      email,
      billingName: "Some University",
      billingAddress: "3 Campus Road",
      ...details,
    });
    const { body } = await db().mail.findFirstOrThrow({ where: { recipient: email } });
    const token = /token=(\S+)/.exec(body)[1];
    const { id, reference, payerId } = await db().registrationGroup.findFirstOrThrow({ where: { payer: { email } } });
    const add = (...people) =>
      addMembers(visitor, token, { people: people.map((one) => ({ categoryId: regular, ...one })) });
    return { id, reference, personId: payerId, email, visitor, token, add, view: () => getGroup(visitor, token) };
  };
  const expectSound = async () => expect(await checkRegistrationInvariants(made.conference.id)).toEqual([]);
  return { ...made, organizer, regular, student, invited, dinner: extras[0].id, attendee, group, expectSound };
}

export async function runOutOfTime({ id }) {
  await db().registration.updateMany({ where: { id, expiresAt: { not: null } }, data: { expiresAt: new Date(0) } });
  await releaseLapsedSeats();
}

export const mailsTo = ({ personId }) => db().mail.findMany({ where: { personId }, orderBy: { id: "asc" } });

/** The mails to a person that would leave now, by the last part of their templates' names. */
export async function leavingTo({ personId }) {
  const checked = await checkMails(
    db(),
    await db().mail.findMany({ where: { personId, status: "queued" }, orderBy: { id: "asc" } }),
  );
  return checked.flatMap(({ mail, current, obstacle }) =>
    obstacle ? [] : { ...current, mail, name: mail.template.split(".")[2] },
  );
}

/** Does what a page does: sends the input, reads the question, and agrees. Returns what was asked. */
export async function agreeTo(command, input = {}) {
  const question = await command({ ...input, askIn: "en" }).then(
    () => null,
    (error) => error,
  );
  expect(question).toBeInstanceOf(Unconfirmed);
  await command({ ...input, askIn: "en", confirmed: question.answer });
  return question.consequences.join("\n");
}

export const totalsOf = (invoices) => invoices.map(({ code, total }) => `${code} ${total}`);

/** PLENUM_KEEP_PDFS names a folder in which to leave them, to be looked at. */
export function kept({ name, content }, prefix = "") {
  const folder = process.env.PLENUM_KEEP_PDFS;
  if (folder) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${folder}/${prefix}${name}`, content);
  }
  return content;
}
