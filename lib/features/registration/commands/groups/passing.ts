// A seat passes to a colleague. The old registration is cancelled free of charge, and a new one gets its order, its
// prices and its place, and none of its private answers. Whoever paid stays the payer, so a seat with a price or a
// payment becomes a group of its own.

import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { notify } from "@/lib/features/registration/internal/notices";
import { requireOwnRow } from "@/lib/features/registration/internal/own-registration";
import { readOffer } from "@/lib/features/registration/internal/price-list";
import { mayPassSeat } from "@/lib/features/registration/policy";
import { readGroup, readRegistrationRow } from "@/lib/features/registration/queries/rows";
import { addresseeOf } from "@/lib/features/registration/schema/billing";
import { type Colleague, colleagueInput } from "@/lib/features/registration/schema/input";
import { priceOrder } from "@/lib/features/registration/schema/pricing";
import {
  BOOKED,
  type GroupRow,
  type LockedRegistrations,
  type RegistrationRow,
} from "@/lib/features/registration/schema/rows";
import { bookingsOf, orderIn } from "@/lib/features/registration/schema/stored-order";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { RegistrationStatus } from "@/lib/platform/db/client";
import { applyChange, settleGroup } from "../apply-change";
import { type Asking, askFirst } from "../asking";
import { cancel } from "../cancelling";
import { findColleague } from "../colleagues";
import { withRegistrationLock } from "../lock";
import { newReference } from "../placing";
import { storeGroup, withGroup } from "./groups";
import { joinGroup } from "./joining";
import { memberOf, tellMember } from "./members";

type Passing = { locked: LockedRegistrations; asking: Asking; byTeam: boolean };

async function groupFor(
  { locked, asking }: Passing,
  row: RegistrationRow,
): Promise<{ group: GroupRow | null; invoiceNow?: boolean }> {
  if (row.groupId) return readGroup(locked.tx, row.conferenceId, row.groupId);
  if (row.charged === 0 && row.paid === 0) return { group: null };
  const payer = addresseeOf(row);
  asking.mention(asking.t("registration.asking.staysPayer", { name: fullName(row.person) }));
  const group = await storeGroup(locked, payer, {
    ...row,
    givenName: row.person.givenName,
    familyName: row.person.familyName,
    billingName: row.billingName || fullName(row.person),
  });
  return { group, invoiceNow: await joinGroup(locked, row, group) };
}

async function pass(passing: Passing, given: RegistrationRow, colleague: Colleague): Promise<string> {
  const { locked, asking, byTeam } = passing;
  const { tx, conference } = locked;
  if (!BOOKED.includes(given.status)) throw notPossible("registration.refusals.notNow");
  const category = given.categoryId ? await tx.feeCategory.findUnique({ where: { id: given.categoryId } }) : null;
  if (!byTeam) assertAllowed(mayPassSeat(locked, given, category));
  const { group, invoiceNow } = await groupFor(passing, given);
  if (!group && !byTeam && !colleague.email) throw invalidField("email", "errors.required");
  const old = await readRegistrationRow(tx, conference.id, given.id);

  // Companions came with the old holder, so they do not pass.
  const order = orderIn(old);
  const booked = { ...order, extras: Object.fromEntries(Object.keys(order.extras).map((id) => [id, 1])) };
  if (order.companions.length > 0) asking.mention(asking.t("registration.asking.noCompanions"));
  const { prices } = await readOffer(locked, old, true);
  const lines = priceOrder(prices, { ...booked, companions: 0, discount: old.code });
  const isApproved = byTeam || !category?.needsApproval;
  if (!isApproved) asking.mention(asking.t("registration.asking.needsApproval", { name: fullName(colleague) }));

  await cancel(locked, old, { isOneOfMany: true, notice: "passedOn" }, 0);
  const { person, onBehalf } = await findColleague(locked, colleague, group?.payerId ?? null);
  const { categoryId, tier, codeId, queuedAt, groupId, taxTreatment, room, expiresAt, paymentPending } = old;
  const status: RegistrationStatus = isApproved ? (old.status === "pending" ? "held" : old.status) : "pending";
  const seat = {
    ...{ categoryId, tier, codeId, queuedAt, groupId, taxTreatment, room, expiresAt, paymentPending },
    ...{ status, lines, isApproved, companions: [], ...onBehalf },
  };
  const { id } = await tx.registration.upsert({
    where: { personId: person.id },
    update: { ...seat, version: { increment: 1 } },
    create: { ...seat, conferenceId: conference.id, personId: person.id, reference: newReference() },
  });
  await tx.extraBooking.deleteMany({ where: { registrationId: id } });
  await tx.extraBooking.createMany({ data: bookingsOf(id, booked) });
  const row = await applyChange(locked, await readRegistrationRow(tx, conference.id, id), {
    isNew: true,
    isOneOfMany: true,
    silent: group !== null,
  });
  await logChange(tx, locked, "registration.audit.passed", {
    subject: `${fullName(old.person)} → ${fullName(person)}`,
  });
  if (group) {
    await tellMember(locked, group, row);
    await settleGroup(locked, group.id, { invoiceNow }, id);
  } else if (row.mayBeTwin) await notify(locked, row, "twin", { values: { payer: fullName(old.person) } });
  return id;
}

function passAlone(scope: Scope, id: string, input: unknown, byTeam: boolean): Promise<string> {
  return withRegistrationLock(scope, (held) =>
    askFirst(held, input, async (locked, asking) => {
      const row = await readRegistrationRow(locked.tx, scope.conference.id, id);
      if (row.groupId && !byTeam) throw notPossible("registration.refusals.askThePayer");
      return pass({ locked, asking, byTeam }, row, parseInput(colleagueInput, input));
    }),
  );
}

export async function passOwnSeat(scope: Scope, input: unknown, token?: string | null): Promise<void> {
  await passAlone(scope, (await requireOwnRow(scope, token)).id, input, false);
}

/** Returns the id of the new registration. */
export async function passSeat(scope: Scope, id: string, input: unknown): Promise<string> {
  assertAllowed(mayEditConference(scope));
  return passAlone(scope, id, input, true);
}

export function replaceMember(scope: Scope, key: string, id: string, input: unknown): Promise<string> {
  return withGroup(scope, key, input, (open) => pass(open, memberOf(open, id), parseInput(colleagueInput, input)));
}
