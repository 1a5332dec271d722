// A row of a spreadsheet against the registration that it already stands for. An empty cell changes nothing.

import { isDeepStrictEqual } from "node:util";
import { parseInput } from "@/lib/core/errors/parse";
import { fullName } from "@/lib/core/text/names";
import { changePerson } from "@/lib/features/people/commands/changes";
import { applyChange, type Movement } from "@/lib/features/registration/commands/apply-change";
import { placeOrder } from "@/lib/features/registration/commands/placing";
import { type RegistrationInput, registrationInput } from "@/lib/features/registration/schema/input";
import { BOOKED, type LockedRegistrations, type RegistrationRow } from "@/lib/features/registration/schema/rows";
import { storedCompanions } from "@/lib/features/registration/schema/stored";
import { compared, differing, type Finding, skipped } from "./importer";

const DETAILS = ["diet", "needs", "billingName", "billingAddress", "billingTaxId", "billingOrder"] as const;
const OF_THE_PERSON = ["affiliation", "country"] as const;

/** `payment` is all that has been paid so far. `givesDiet` tells "any" from an empty cell. */
export type Listed = { form: RegistrationInput; givesDiet: boolean; payment: Movement; status: string | null };

const namesOf = (companions: { name: string }[]): string => companions.map(({ name }) => name).join();

async function received({ tx }: LockedRegistrations, { id }: RegistrationRow): Promise<number> {
  const { _sum } = await tx.ledgerEntry.aggregate({
    where: { registrationId: id, kind: "payment", reason: null },
    _sum: { amount: true },
  });
  return -(_sum.amount ?? 0);
}

/** What the attendee typed stays, as does an order that money has been paid for. Money is only ever added. */
export async function changeRegistration(
  locked: LockedRegistrations,
  row: RegistrationRow,
  listed: Listed,
  beforeWriting: () => Promise<void>,
): Promise<Finding> {
  const { form, payment } = listed;
  const { person } = row;
  const label = fullName(person);
  if (!BOOKED.includes(row.status)) return skipped(label, "imports.kept.noSeat");
  const booked = Object.fromEntries(row.extras.map(({ extraId, quantity }) => [extraId, quantity]));
  const stored = { ...person, ...row, extras: booked, code: row.code?.code ?? "" };
  // Measured against all that ever came in, so that an old list does not undo a refund.
  const unbooked =
    payment.amount > 0 && payment.amount !== row.paid
      ? payment.amount - (row.groupId ? row.paid : await received(locked, row))
      : 0;
  const isGiven = (field: (typeof DETAILS | typeof OF_THE_PERSON)[number]): boolean =>
    field === "diet" ? listed.givesDiet : Boolean(form[field]);
  const details = [...OF_THE_PERSON, ...DETAILS].filter((field) => isGiven(field) && form[field] !== stored[field]);
  // A list of names gives no quantities.
  const extras = Object.fromEntries(
    Object.entries(form.extras).map(([id, count]) => [id, count === 1 ? (booked[id] ?? 1) : count]),
  );
  const ordered = differing({
    category: form.categoryId !== null && form.categoryId !== row.categoryId,
    extras: Object.keys(extras).length > 0 && !isDeepStrictEqual(extras, booked),
    companions:
      form.companions.length > 0 && namesOf(form.companions) !== namesOf(storedCompanions.parse(row.companions)),
    // A payment confirms a seat, so an older list may still call it unpaid.
    status: listed.status !== null && listed.status !== "held" && listed.status !== row.status && unbooked <= 0,
    paid: unbooked !== 0,
  });

  // Only the attendee's own form notes their language.
  const theirs = row.locale ? "imports.kept.typedByAttendee" : null;
  const order = theirs ?? (row.paid > 0 ? "imports.kept.paidFor" : null);
  const isEmpty = (field: (typeof details)[number]): boolean => !stored[field] || stored[field] === "any";
  const finding = compared(label, [...details, ...ordered], {
    ...Object.fromEntries(DETAILS.map((field) => [field, isEmpty(field) ? null : theirs])),
    ...Object.fromEntries(OF_THE_PERSON.map((field) => [field, isEmpty(field) ? null : "imports.kept.person"])),
    ...{ companions: "imports.kept.onItsPage", status: "imports.kept.onItsPage" },
    ...{
      category: order,
      extras: order,
      paid: row.groupId ? "imports.kept.onItsPage" : unbooked < 0 ? "imports.kept.paidMore" : null,
    },
  });
  const changes = (field: string): boolean => finding.changed?.includes(field) ?? false;
  const taken = (fields: readonly (typeof details)[number][]): object =>
    Object.fromEntries(fields.filter(changes).map((field) => [field, form[field]]));

  if (finding.outcome === "change") await beforeWriting();
  let current = row;
  if (OF_THE_PERSON.some(changes)) await changePerson(locked.tx, person, taken(OF_THE_PERSON));
  if ([...DETAILS, "category", "extras"].some(changes)) {
    const merged = parseInput(registrationInput, {
      ...{ ...stored, ...taken(DETAILS) },
      ...(changes("category") && { categoryId: form.categoryId }),
      ...(changes("extras") && { extras }),
    });
    const placing = { form: { ...merged, proofFile: null }, existing: row, byTeam: true, silent: true };
    current = await placeOrder(locked, person, placing);
  }
  if (changes("paid")) await applyChange(locked, current, { movement: { ...payment, amount: unbooked }, silent: true });
  return finding;
}
