import { plainAmount } from "@/lib/core/money/money";
import { addDays, today } from "@/lib/core/time/wall-clock";
import { cancelOwn } from "@/lib/features/registration/commands/cancelling";
import { saveEntry } from "@/lib/features/registration/commands/catalogue";
import { certifyOne } from "@/lib/features/registration/commands/certificates";
import { checkIn } from "@/lib/features/registration/commands/desk";
import { recordPayment } from "@/lib/features/registration/commands/payments/manual";
import { register } from "@/lib/features/registration/commands/registering";
import { saveSettings, setRegistrationOpen } from "@/lib/features/registration/commands/settings";
import { requestVisaLetter, takeOwnStep, takeTeamStep } from "@/lib/features/registration/commands/steps";
import { getCatalogue } from "@/lib/features/registration/queries/catalogue";
import { countSeated } from "@/lib/features/registration/queries/seats";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { AUTHORS, PARTS } from "./cast";
import { nth, type Stage } from "./stage";

const COMPANIONS = { maxCompanions: 2, companionPrice: 40 };

async function setFees(organizer: Scope): Promise<void> {
  const { startDate, city } = organizer.conference;
  await saveSettings(organizer, "seats", { ...COMPANIONS, capacity: 60 });
  await saveSettings(organizer, "prices", {
    currency: "EUR",
    earlyUntil: addDays(startDate, -21),
    lateFrom: addDays(startDate, 1),
  });
  await saveSettings(organizer, "payment", {
    holdDays: 14,
    cancelFeePercent: 20,
    freeCancelUntil: addDays(startDate, -14),
    takesAtDesk: true,
    bankDetails: "Invented Society for Optimization\nIBAN XX00 0000 0000 0000 0000 (invented: send nothing)",
  });
  await saveSettings(organizer, "invoices", {
    issuerName: "Invented Society for Optimization",
    issuerAddress: `1 Example Square\n${city}`,
    issuerTaxId: "X00000000",
    taxName: "VAT",
    taxRate: 21,
    invoicePrefix: `${city.slice(0, 3).toUpperCase()}-`,
  });
  await saveSettings(organizer, "letters", { signatory: "Íride Valcárcel", signatoryRole: "Programme chair" });
  const entries = [
    ["categories", { name: "Regular", earlyPrice: 240, price: 290, latePrice: 340 }],
    ["categories", { name: "Member", description: "Of the society.", earlyPrice: 190, price: 240, latePrice: 290 }],
    [
      "categories",
      { name: "Student", description: "With a student card.", earlyPrice: 90, price: 120, needsApproval: true },
    ],
    ["categories", { name: "Invited speaker", price: 0, isHidden: true }],
    [
      "extras",
      { name: "Conference dinner", description: "On the first evening.", price: 55, taxRate: 10, capacity: 40 },
    ],
    ["extras", { name: "Walk through the old town", price: 12, capacity: 15 }],
    ["codes", { code: "LOCAL25", percent: 25 }],
    ["codes", { code: "VOLUNTEER", percent: 100, coversExtras: true, maxUses: 4 }],
    ["questions", { type: "choice", label: "Is this your first time at the meeting?", options: ["Yes", "No"] }],
  ] as const;
  for (const [list, entry] of entries) await saveEntry(organizer, list, null, entry);
}

/** Registrations in most states: paid, part paid, unpaid, awaiting approval and cancelled. On the day, some have arrived. */
export async function stageRegistrations({ as }: Stage): Promise<void> {
  await setRegistrationOpen(await as(PARTS.organizer), true);
  const organizer = await as(PARTS.organizer);
  const hasBegun = organizer.conference.startDate <= today(organizer.conference.timeZone);
  await setFees(organizer);
  const { categories, extras } = await getCatalogue(organizer);
  const people = [PARTS.chair, ...AUTHORS.slice(1, 10)];
  for (const [index, person] of (hasBegun ? [PARTS.attendee, ...people] : people).entries()) {
    const own = await as(person);
    const bringsSomeone = index % 5 === 0;
    const { id, status, balance, ticket } = await register(own, {
      ...person,
      categoryId: nth(categories.slice(0, 3), index).id,
      companions: bringsSomeone ? [{ name: `Robin ${person.familyName}`, diet: "vegetarian" }] : [],
      extras: { [nth(extras, 0).id]: index % 4 === 3 ? 0 : 1 + Number(bringsSomeone), [nth(extras, 1).id]: index % 2 },
      code: index === 4 ? "LOCAL25" : "",
      proofNote: index % 3 === 2 ? "Enrolled in the doctoral programme; see the department’s list." : "",
      diet: nth(["any", "vegetarian", "any", "glutenFree", "any", "vegan"], index),
      needs: index === 6 ? "Step-free access to the lecture hall" : "",
      isListed: index !== 3,
      ...(index % 2 === 0 && {
        billingName: person.affiliation,
        billingAddress: "2 Sample Street\nExampleton",
        billingTaxId: "Y11111111",
      }),
    });
    const registered = await as(person);
    if (index === 8) continue;
    if (status === "pending") await takeTeamStep(organizer, id, "approve");
    if (index === 3)
      await requestVisaLetter(registered, {
        passportName: `${person.givenName} ${person.familyName}`,
        passportNumber: "X0000000",
        nationality: "VN",
        birthDate: "1990-01-01",
      });
    if (index === 6) await takeOwnStep(registered, "payAtDesk");
    if (index === 6 || index === 9) continue;
    await recordPayment(organizer, id, {
      amount: index === 5 ? 100 : plainAmount(balance, "EUR"),
      method: "transfer",
      day: addDays(today(organizer.conference.timeZone), -index),
    });
    if (index === 7) await cancelOwn(registered);
    if (!hasBegun || index > 3) continue;
    await checkIn(organizer, ticket);
    await certifyOne(organizer, id);
  }
  if (!hasBegun) return;
  // Full, so that there is a waiting list to see.
  const capacity = await countSeated(db(), organizer.conference.id);
  await saveSettings(organizer, "seats", { ...COMPANIONS, capacity });
  for (const person of AUTHORS.slice(10))
    await register(await as(person), { ...person, categoryId: nth(categories, 0).id });
}
