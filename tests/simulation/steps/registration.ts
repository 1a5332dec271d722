import { cancelRegistration } from "@/lib/features/registration/commands/cancelling";
import { saveEntry } from "@/lib/features/registration/commands/catalogue";
import { certifyOne } from "@/lib/features/registration/commands/certificates";
import { checkIn } from "@/lib/features/registration/commands/desk";
import { correctEntry } from "@/lib/features/registration/commands/payments/corrections";
import { recordPayment, recordRefund } from "@/lib/features/registration/commands/payments/manual";
import { register } from "@/lib/features/registration/commands/registering";
import { takeOwnStep } from "@/lib/features/registration/commands/steps";
import { REAL_PAYMENTS } from "@/lib/features/registration/internal/payments/movements";
import { ACTIVE } from "@/lib/features/registration/schema/rows";
import { db } from "@/lib/platform/db/client";
import { mustEqual } from "../model";
import { touch } from "./submissions";

/** Statuses follow from seats and time, so they are read from the product. What was paid is the model's. */
export async function someRegistration({ model, pick }, where = {}) {
  const rows = await db().registration.findMany({ where, include: { person: true } });
  return pick(
    model.present.flatMap((person) =>
      rows.filter((row) => row.person.email === person.email).map((row) => ({ key: person.key, person, row })),
    ),
  );
}

/** How much goes along is the product's rule. That none is made or lost is the model's. */
export function noteLeaving(model, person, groupId: string, carried: number) {
  model.groups.find(({ id }) => id === groupId).paid -= carried;
  person.paid += carried;
}

export const registrationSteps = {
  register: [
    4,
    async ({ model, as, categoryId, pick, say }) => {
      const person = pick(model.users);
      say(`${person.key} registers`);
      const before = await db().registration.findFirst({ where: { person: { email: person.email } } });
      const row = await register(await as(person), {
        givenName: person.givenName,
        familyName: person.familyName,
        categoryId,
        billingAddress: pick(["Home", "Work"]),
      });
      if (before?.groupId && !row.groupId) noteLeaving(model, person, before.groupId, row.paid);
    },
  ],
  pay: [
    3,
    async (step) => {
      const { person, row } = await someRegistration(step, { paid: { lt: 10_000 }, groupId: null });
      const amount = step.pick([40, 100, 120]);
      step.say(`${person.key} pays ${amount}`);
      await recordPayment(await step.team(), row.id, { amount, method: "transfer" });
      person.paid += amount * 100;
      for (const talk of step.model.talks) if (talk.authors[0] === person) touch(talk);
    },
  ],
  refund: [
    1,
    async (step) => {
      const { person, row } = await someRegistration(step, { paid: { gt: 0 }, groupId: null });
      step.say(`${person.key} gets everything back`);
      await recordRefund(await step.team(), row.id, { amount: person.paid / 100, method: "transfer" });
      person.paid = 0;
    },
  ],
  correctPayment: [
    2,
    async ({ model, team, pick, say }) => {
      const entries = await db().ledgerEntry.findMany({
        where: REAL_PAYMENTS,
        include: { registration: { include: { person: true } } },
        orderBy: { serial: "asc" },
      });
      const { entry, owner } = pick(
        entries.flatMap((entry) => {
          // A payment from before a group has moved into it.
          const groupId = entry.groupId ?? entry.registration.groupId;
          const owner = groupId
            ? model.groups.find(({ id }) => id === groupId)
            : model.present.find(({ email }) => email === entry.registration.person.email);
          return owner ? { key: `${owner.key} ${entry.amount}`, entry, owner } : [];
        }),
      );
      const amount = pick([0, 45, 100]);
      say(`the payment of ${-entry.amount / 100} by ${owner.key} was really ${amount}`);
      await correctEntry(await team(), entry.id, { amount, notify: true, holds: pick([true, false]) });
      owner.paid += entry.amount + amount * 100;
      for (const talk of model.talks) touch(talk);
    },
  ],
  cancelRegistration: [
    1,
    async (step) => {
      const { person, row } = await someRegistration(step, { status: { in: ACTIVE } });
      step.say(`the registration of ${person.key} is cancelled`);
      await cancelRegistration(await step.team(), row.id, {});
    },
  ],
  acceptSeat: [
    2,
    async (step) => {
      const { person } = await someRegistration(step, { status: "offered" });
      step.say(`${person.key} accepts the seat`);
      await takeOwnStep(await step.as(person), "accept");
    },
  ],
  changeFee: [
    1,
    async ({ team, categoryId, pick, say }) => {
      const price = pick([80, 100, 150]);
      say(`the fee becomes ${price}`);
      const charges = () =>
        db().registration.findMany({
          where: { status: "confirmed" },
          select: { charged: true },
          orderBy: { id: "asc" },
        });
      const before = await charges();
      await saveEntry(await team(), "categories", categoryId, { name: "Regular", price });
      mustEqual(await charges(), before, "an agreed price stays", "what attendees are charged");
    },
  ],
  checkInAndCertify: [
    1,
    async (step) => {
      const { person, row } = await someRegistration(step, { status: { in: ["confirmed", "held"] } });
      step.say(`${person.key} checks in, and gets certificates`);
      await checkIn(await step.team(), row.ticket);
      await certifyOne(await step.team(), row.id);
    },
  ],
};
