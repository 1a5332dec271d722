import { plainAmount } from "@/lib/core/money/money";
import { addDays, today } from "@/lib/core/time/wall-clock";
import { cancelOwn } from "@/lib/features/registration/commands/cancelling";
import { saveEntry } from "@/lib/features/registration/commands/catalogue";
import { certifyOne } from "@/lib/features/registration/commands/certificates";
import { checkIn } from "@/lib/features/registration/commands/desk";
import { createGroup } from "@/lib/features/registration/commands/groups/groups";
import { addMembers } from "@/lib/features/registration/commands/groups/members";
import { setRegistrationOpen } from "@/lib/features/registration/commands/opening";
import { correctEntry } from "@/lib/features/registration/commands/payments/corrections";
import { recordPayment } from "@/lib/features/registration/commands/payments/manual";
import { register, registerNewcomer } from "@/lib/features/registration/commands/registering";
import { saveSettings } from "@/lib/features/registration/commands/settings";
import { requestVisaLetter, takeOwnStep, takeTeamStep } from "@/lib/features/registration/commands/steps";
import type { Catalogue } from "@/lib/features/registration/queries/catalogue";
import { getCatalogue } from "@/lib/features/registration/queries/catalogue";
import { countSeated } from "@/lib/features/registration/queries/seats";
import { sumsOf } from "@/lib/features/registration/schema/billing";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import type { Scope } from "@/lib/platform/access/scope";
import { enterConference } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { AUTHORS, PARTS } from "./cast";
import { nth, type Stage } from "./stage";

const ADDRESS = "2 Sample Street\nExampleton";
const COMPANIONS = { maxCompanions: 2, companionPrice: 40 };

async function setFees(organizer: Scope): Promise<void> {
  const { startDate, endDate, city } = organizer.conference;
  const nights = { firstArrival: addDays(startDate, -1), lastDeparture: addDays(endDate, 1) };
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
      {
        name: "Conference dinner",
        description: "On the first evening.",
        price: 55,
        taxRate: 10,
        capacity: 40,
        isSocial: true,
      },
    ],
    ["extras", { name: "Walk through the old town", price: 12, capacity: 15 }],
    [
      "extras",
      {
        name: "Bed in a shared room",
        description: "At the university residence.",
        price: 35,
        taxRate: 10,
        capacity: 12,
        ...nights,
      },
    ],
    ["codes", { code: "LOCAL25", percent: 25 }],
    ["codes", { code: "VOLUNTEER", percent: 100, coversExtras: true, maxUses: 4 }],
    ["questions", { type: "choice", label: "Is this your first time at the meeting?", options: ["Yes", "No"] }],
  ] as const;
  for (const [list, entry] of entries) await saveEntry(organizer, list, null, entry);
}

/** An institute pays for two people with one transfer, which was first entered with a digit too many. */
async function stageGroup(organizer: Scope, { categories, extras }: Catalogue): Promise<void> {
  const billing = {
    billingName: "Invented Institute of Logistics",
    billingAddress: ADDRESS,
    billingTaxId: "Y22222222",
    billingOrder: "PO-0042",
  };
  const id = await createGroup(organizer, {
    givenName: "Petra",
    familyName: "Payer",
    email: "petra.payer@example.org",
    ...billing,
  });
  const order = {
    categoryId: nth(categories, 0).id,
    affiliation: billing.billingName,
    extras: { [nth(extras, 0).id]: 1 },
  };
  const people = [
    { givenName: "Gus", familyName: "Guest", email: "gus.guest@example.org", ...order },
    { givenName: "Vera", familyName: "Visitor", ...order },
  ];
  const { balance } = sumsOf({ rows: await addMembers(organizer, id, { people }) });
  await recordPayment(organizer, id, { amount: plainAmount(balance * 10, "EUR"), method: "transfer" });
  const mistake = await db().ledgerEntry.findFirstOrThrow({ where: { groupId: id, method: "transfer" } });
  await correctEntry(organizer, mistake.id, { amount: plainAmount(balance, "EUR") });
}

/** Registrations in most states: paid, part paid, unpaid, awaiting approval and cancelled. On the day, some have arrived. */
export async function stageRegistrations({ as }: Stage): Promise<void> {
  await setFees(await as(PARTS.organizer));
  await setRegistrationOpen(await as(PARTS.organizer), true);
  const organizer = await as(PARTS.organizer);
  const hasBegun = organizer.conference.startDate <= today(organizer.conference.timeZone);

  const catalogue = await getCatalogue(organizer);
  const { categories, extras } = catalogue;
  const people = [PARTS.chair, ...AUTHORS.slice(1, 10)];
  for (const [index, person] of (hasBegun ? [PARTS.attendee, ...people] : people).entries()) {
    const own = await as(person);
    const bringsSomeone = index % 5 === 0;
    const { id, status, balance, ticket } = await register(own, {
      ...person,
      categoryId: nth(categories.slice(0, 3), index).id,
      companions: bringsSomeone ? [{ name: `Robin ${person.familyName}`, diet: "vegetarian" }] : [],
      extras: {
        [nth(extras, 0).id]: index % 4 === 3 ? 0 : 1 + Number(bringsSomeone),
        [nth(extras, 1).id]: index % 2,
        [nth(extras, 2).id]: Number(index % 3 === 1),
      },
      code: index === 4 ? "LOCAL25" : "",
      proofNote: index % 3 === 2 ? "Enrolled in the doctoral programme; see the department’s list." : "",
      diet: nth(["any", "vegetarian", "any", "glutenFree", "any", "vegan"], index),
      needs: index === 6 ? "Step-free access to the lecture hall" : "",
      isListed: index !== 3,
      billingAddress: ADDRESS,
      ...(index % 2 === 0 && { billingName: person.affiliation, billingTaxId: "Y11111111" }),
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
  await stageGroup(organizer, catalogue);
  if (!hasBegun) return;
  // Full, so that there is a waiting list to see.
  const capacity = await countSeated(db(), organizer.conference.id);
  await saveSettings(organizer, "seats", { ...COMPANIONS, capacity });
  for (const person of AUTHORS.slice(10))
    await register(await as(person), { ...person, categoryId: nth(categories, 0).id, billingAddress: ADDRESS });

  // Whoever comes now must apply.
  await saveSettings(organizer, "seats", { ...COMPANIONS, capacity, byApplication: true });
  const applicant = {
    givenName: "Lena",
    familyName: "Latecomer",
    email: "lena.latecomer@example.org",
    affiliation: "Invented Institute of Logistics",
  };
  await registerNewcomer(await enterConference(ANONYMOUS, organizer.conference.slug), {
    ...applicant,
    categoryId: nth(categories, 0).id,
    billingAddress: ADDRESS,
    motivation: "My thesis is on facility location, and I have only just heard of the meeting.",
  });
}
