import { expect, test } from "vitest";
import { cancelRegistration } from "@/lib/features/registration/commands/cancelling";
import { recordPayment, recordRefund } from "@/lib/features/registration/commands/payments/manual";
import { takeTeamStep } from "@/lib/features/registration/commands/steps";
import { SYSTEM } from "@/lib/platform/access/actor";
import { db } from "@/lib/platform/db/client";
import { exportBundle } from "@/lib/workflows/exchange/bundle/export";
import { importBundle } from "@/lib/workflows/exchange/bundle/import";
import { parseBundle } from "@/lib/workflows/exchange/bundle/read";
import { mergePeople } from "@/lib/workflows/people/merge";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { feeConference } from "../registration/support";

withFreshDatabase();

test("each refusal names a step that leads on, until the merge keeps every invoice and payment", async () => {
  const { organizer, attendee, expectSound, conference, enter } = await feeConference();
  const [kept, twin] = [await attendee(), await attendee()];
  const money = { amount: 121, method: "transfer" };
  for (const { id } of [kept, twin]) await recordPayment(organizer, id, money);
  const merge = async () => mergePeople(await enter(SYSTEM), kept.personId, twin.personId);
  const obstacle = async () => (await expectRefusal("conflict", merge)).reason.key;

  expect(await obstacle()).toBe("people.merge.twoSeats");
  await cancelRegistration(organizer, kept.id, { percent: 50 });
  expect(await obstacle()).toBe("people.merge.feeCharged");
  await takeTeamStep(organizer, kept.id, "reinstate");
  await cancelRegistration(organizer, kept.id, { percent: 0 });
  expect(await obstacle()).toBe("people.merge.refundDue");
  await recordRefund(organizer, kept.id, money);

  const asWritten = { omit: { registrationId: true }, orderBy: { id: "asc" } };
  const books = () => Promise.all([db().invoice.findMany(asWritten), db().ledgerEntry.findMany(asWritten)]);
  const before = await books();
  await merge();
  expect(await books()).toEqual(before);
  expect(await db().registration.findMany({ where: { conferenceId: conference.id } })).toMatchObject([
    { id: twin.id, personId: kept.personId, ticket: twin.ticket, status: "confirmed", paid: 12_100, balance: 0 },
  ]);
  await expectSound();
  const bundle = JSON.parse(JSON.stringify(await exportBundle(await enter(SYSTEM))));
  await importBundle(SYSTEM, parseBundle({ ...bundle, conference: { ...bundle.conference, slug: "moved" } }));
  expect(await db().invoice.count({ where: { settings: { conference: { slug: "moved" } } } })).toBe(before[0].length);

  const other = await attendee();
  await expect(db().invoice.updateMany({ data: { registrationId: other.id } })).rejects.toThrow("never changed");
});

test("a seat goes before a place in line, and an earlier place before a later one", async () => {
  const { enter, attendee, expectSound } = await feeConference({ seats: { capacity: 1 } });
  const organizer = await enter(SYSTEM);
  const [seated, early, late] = [await attendee(), await attendee(), await attendee()];
  const registration = () => db().registration.findUnique({ where: { personId: late.personId } });
  await mergePeople(organizer, late.personId, early.personId);
  expect(await registration()).toMatchObject({ id: early.id, status: "waiting" });
  await mergePeople(organizer, late.personId, seated.personId);
  expect(await registration()).toMatchObject({ id: seated.id, status: "held" });
  await expectSound();
});
