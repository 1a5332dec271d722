import { expect, test } from "vitest";
import { decideApplications } from "@/lib/features/registration/commands/applications";
import { cancelOwn } from "@/lib/features/registration/commands/cancelling";
import { saveEntry } from "@/lib/features/registration/commands/catalogue";
import { passOwnSeat } from "@/lib/features/registration/commands/groups/passing";
import { assignRooms } from "@/lib/features/registration/commands/lodging";
import { listApplications } from "@/lib/features/registration/queries/applications";
import { getCatalogue } from "@/lib/features/registration/queries/catalogue";
import { exportTable } from "@/lib/features/registration/queries/exports";
import { getRoomingList } from "@/lib/features/registration/queries/lodging";
import { getOwnRegistration } from "@/lib/features/registration/queries/views";
import { withFreshDatabase } from "@/tests/support/database";
import { expectRefusal } from "@/tests/support/factories";
import { feeConference, leavingTo } from "./support";

withFreshDatabase();

test("rooms are sold by the night, and make a rooming list", async () => {
  const { organizer, attendee, expectSound } = await feeConference();
  const nights = { firstArrival: "2090-04-11", lastDeparture: "2090-04-15" };
  await saveEntry(organizer, "extras", null, { name: "Single", price: 60, capacity: 1, ...nights });
  await saveEntry(organizer, "extras", null, { name: "Shared", price: 40, ...nights });
  const [, single, shared] = (await getCatalogue(organizer)).extras.map(({ id }) => id);
  const stay = (from, to) => ({
    extras: { [single]: 1 },
    stays: { [single]: { arrival: `2090-04-${from}`, departure: `2090-04-${to}` } },
  });
  const problem = async (fields) =>
    Object.values((await expectRefusal("invalid", () => attendee(fields))).fields)[0].key.split(".")[2];

  const first = await attendee({ familyName: "Early", ...stay(11, 13), roommate: "Nobody" });
  expect(first.charged).toBe(12100 + 2 * 6000);
  expect(await problem(stay(12, 14))).toBe("nightFull");
  expect(await problem(stay(14, 14))).toBe("noNight");
  expect(await problem(stay(13, 16))).toBe("outsideStay");
  expect(await problem({ ...stay(13, 15), extras: { [single]: 1, [shared]: 1 } })).toBe("oneRoom");
  await attendee({ familyName: "Late", ...stay(13, 14) });
  await expectRefusal("invalid", () =>
    saveEntry(organizer, "extras", single, { name: "Single", price: 60, ...nights, firstArrival: "2090-04-12" }),
  );

  await assignRooms(organizer, { rooms: { [first.id]: "12" } });
  expect((await getRoomingList(organizer)).nights.map(({ taken }) => taken[0])).toEqual([1, 1, 1, 0]);
  expect(Buffer.from((await exportTable(organizer, "rooming", { format: "csv" })).content).toString()).toContain(
    "Early,Single,2090-04-11,2090-04-13,2,1,,Nobody,12",
  );
  expect(await getOwnRegistration(first.scope)).toMatchObject({ room: "12" });
  await expectSound();
});

test("applicants hold no seat and owe nothing until they are admitted", async () => {
  const { organizer, attendee, expectSound } = await feeConference({ seats: { capacity: 1, byApplication: true } });
  const people = [await attendee(), await attendee({ motivation: "My thesis" }), await attendee()];
  expect(people).toMatchObject(Array(3).fill({ status: "applied", charged: 0 }));
  expect(await listApplications(organizer, {})).toMatchObject({ free: 1, rows: [{}, { motivation: "My thesis" }, {}] });
  const decide = (decision, ...who) =>
    decideApplications(organizer, { decision, ids: who.map(({ id }) => id), reason: "Too many" });
  await expect(decide("admit", people[0], people[1])).rejects.toThrow("only one seat is free");
  await decide("admit", people[1]);
  await decide("decline", people[0]);
  expect(await leavingTo(people[0])).toMatchObject([{ name: "declined", body: expect.stringContaining("Too many") }]);
  await expectRefusal("forbidden", () =>
    passOwnSeat(people[1].scope, { familyName: "Friend", email: "friend@example.org" }),
  );

  // A seat that comes free is not given away by itself.
  await cancelOwn(people[1].scope);
  await people[1].send();
  expect(await Promise.all(people.map(async (one) => (await one.now()).status))).toEqual([
    "cancelled",
    "applied",
    "applied",
  ]);
  await expectSound();
});
