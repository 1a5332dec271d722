import { expect } from "vitest";
import { saveEntry } from "@/lib/features/registration/commands/catalogue";
import { register } from "@/lib/features/registration/commands/registering";
import { saveSettings } from "@/lib/features/registration/commands/settings";
import { checkRegistrationInvariants } from "@/lib/features/registration/internal/invariants";
import { releaseLapsedSeats } from "@/lib/features/registration/jobs";
import { getCatalogue } from "@/lib/features/registration/queries/catalogue";
import { db } from "@/lib/platform/db/client";
import { makeConference } from "../../support/factories";

/** Regular 121, student 50 with proof, invited 0 and hidden, a dinner at 33 with 3 places, companions 20. */
export async function feeConference({ currency = "EUR", seats = {}, payment = {}, invoices = {}, details = {} } = {}) {
  const made = await makeConference({ registrationOpen: true, ...details });
  const { scope: organizer } = await made.member(["organizer"]);
  await saveSettings(organizer, "prices", { currency });
  await saveSettings(organizer, "seats", { maxCompanions: 2, companionPrice: 20, ...seats });
  await saveSettings(organizer, "payment", { holdDays: 7, takesCards: true, bankDetails: "IBAN XX00", ...payment });
  await saveSettings(organizer, "invoices", {
    issuerName: "Test Society",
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
        ...fields,
        ...changes,
      });
    const row = await send();
    const now = () =>
      db().registration.findUniqueOrThrow({ where: { id: row.id }, include: { invoices: { orderBy: { id: "asc" } } } });
    return { ...row, scope, actor, send, now };
  };
  const expectSound = async () => expect(await checkRegistrationInvariants(made.conference.id)).toEqual([]);
  return { ...made, organizer, regular, student, invited, dinner: extras[0].id, attendee, expectSound };
}

export async function runOutOfTime({ id }) {
  await db().registration.updateMany({ where: { id, expiresAt: { not: null } }, data: { expiresAt: new Date(0) } });
  await releaseLapsedSeats();
}

export const mailsTo = ({ personId }) => db().mail.findMany({ where: { personId }, orderBy: { id: "asc" } });
