// A group as a whole: its payer, its billing details, and the steps that concern all of its members.

import { z } from "zod";
import { email } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { findOrCreateOwnPerson, findOrCreatePerson } from "@/lib/features/people/commands/records";
import { names } from "@/lib/features/people/schema";
import { cancellationFee } from "@/lib/features/registration/internal/cancellation-fees";
import { notifyPayer } from "@/lib/features/registration/internal/notices";
import { groupPath, openGroup } from "@/lib/features/registration/internal/own-registration";
import { mayCancelOwn, mayRegister } from "@/lib/features/registration/policy";
import type { Visit } from "@/lib/features/registration/queries/discount-codes";
import { readGroup } from "@/lib/features/registration/queries/rows";
import { hasOwnAddress, payerName } from "@/lib/features/registration/schema/billing";
import { billingInput, registrationInput } from "@/lib/features/registration/schema/input";
import { totalOf } from "@/lib/features/registration/schema/pricing";
import {
  ACTIVE,
  type GroupRow,
  groupInclude,
  type LockedRegistrations,
  type RegistrationRow,
} from "@/lib/features/registration/schema/rows";
import { assertAllowed, isNotArchived } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { Person } from "@/lib/platform/db/client";
import { countAttempt } from "@/lib/platform/rate-limit/attempts";
import { applyChange, settleGroup } from "../apply-change";
import { type Asking, askFirst } from "../asking";
import { cancel } from "../cancelling";
import { withRegistrationLock } from "../lock";
import { newReference, placeStoredOrder } from "../placing";
import { invoiceNow } from "../steps";

export type OpenGroup = {
  locked: LockedRegistrations;
  asking: Asking;
  group: GroupRow;
  rows: RegistrationRow[];
  byTeam: boolean;
};
type BillingDetails = z.output<typeof billingInput>;

const groupBillingInput = billingInput.extend({ privateAddress: registrationInput.shape.privateAddress });

export const payerInput = groupBillingInput.extend({ givenName: names.givenName, familyName: names.familyName, email });

/** One change to a group, by its payer or an organizer. It asks first if it makes documents. */
export async function withGroup<T>(
  scope: Scope,
  key: string,
  input: unknown,
  work: (open: OpenGroup) => Promise<T>,
): Promise<T> {
  const { id, byTeam } = await openGroup(scope, key);
  assertAllowed(isNotArchived(scope));
  return withRegistrationLock(scope, (held) =>
    askFirst(held, input, async (locked, asking) =>
      work({ locked, asking, byTeam, ...(await readGroup(locked.tx, scope.conference.id, id)) }),
    ),
  );
}

export async function storeGroup(
  locked: LockedRegistrations,
  payer: Person,
  details: BillingDetails &
    Partial<Pick<GroupRow, "locale" | "taxTreatment" | "privateAddress" | "givenName" | "familyName">>,
): Promise<GroupRow> {
  const { billingName, billingAddress, billingTaxId, billingOrder, locale, taxTreatment } = details;
  const { givenName, familyName, privateAddress } = details;
  const group = await locked.tx.registrationGroup.create({
    data: {
      ...{ billingName, billingAddress, billingTaxId, billingOrder, locale, taxTreatment },
      ...{
        conferenceId: locked.conference.id,
        payerId: payer.id,
        reference: newReference(),
        givenName,
        familyName,
        privateAddress,
      },
    },
    include: groupInclude,
  });
  await logChange(locked.tx, locked, "registration.audit.groupStarted", { subject: payerName({ group, rows: [] }) });
  return group;
}

function checkAddress({ settings }: LockedRegistrations, { billingAddress }: BillingDetails): void {
  if (settings.issuerName && !billingAddress)
    throw invalidField("billingAddress", "registration.refusals.billingAddress");
}

/** Returns the group's page for someone who is signed in. Anyone else is only mailed its link, which proves their address. */
export async function startGroup(scope: Scope, input: unknown, visit: Visit = {}): Promise<string | null> {
  assertAllowed(mayRegister(scope));
  const newcomer = scope.actor.kind === "user" ? null : parseInput(payerInput, input);
  const details = newcomer ?? parseInput(billingInput, input);
  await countAttempt("requestsFromNetwork", visit.client ?? "");
  if (newcomer) await countAttempt("mailsToAddress", newcomer.email);
  return withRegistrationLock(scope, async (locked) => {
    checkAddress(locked, details);
    const payer = await (newcomer
      ? findOrCreatePerson(locked.tx, scope.conference.id, newcomer)
      : findOrCreateOwnPerson(locked.tx, scope));

    const billingName = details.billingName || fullName(newcomer ?? payer);
    const group = await storeGroup(locked, payer, { ...details, billingName, locale: visit.locale });
    await notifyPayer(locked, { group, rows: [] }, "groupStarted");
    return newcomer ? null : groupPath(scope.conference, group);
  });
}

/** For organizers, at any time. Returns its id. */
export async function createGroup(scope: Scope, input: unknown): Promise<string> {
  assertAllowed(mayEditConference(scope));
  const details = parseInput(payerInput, input);
  return withRegistrationLock(scope, async (locked) => {
    const payer = await findOrCreatePerson(locked.tx, scope.conference.id, details);
    return (await storeGroup(locked, payer, { ...details, billingName: details.billingName || fullName(details) })).id;
  });
}

/** Organizers may also name another payer. */
export function saveGroupDetails(scope: Scope, key: string, input: unknown): Promise<void> {
  return withGroup(scope, key, input, async ({ locked, group, rows, byTeam }) => {
    const { tx, conference } = locked;
    const details = parseInput(groupBillingInput, input);
    if (!byTeam) checkAddress(locked, details);
    if (group.taxTreatment === "reverseCharge" && !details.billingTaxId)
      throw invalidField("billingTaxId", "registration.refusals.reverseChargeTaxId");
    const namesPayer = byTeam && z.object({ email: z.string().min(1) }).safeParse(input).success;
    const payer = namesPayer ? parseInput(payerInput, input) : null;
    const { id: payerId } = payer ? await findOrCreatePerson(tx, conference.id, payer) : group.payer;
    await tx.registrationGroup.update({
      where: { id: group.id },
      data: { ...details, payerId, givenName: payer?.givenName, familyName: payer?.familyName },
    });
    const unaddressed = rows.filter((row) => row.contactId === group.payerId && !hasOwnAddress(row));
    await tx.registration.updateMany({
      where: { id: { in: unaddressed.map(({ id }) => id) } },
      data: { contactId: payerId },
    });
    await logChange(tx, locked, "registration.audit.groupChanged", { subject: payerName({ group, rows }) });
    await settleGroup(locked, group.id, { rebill: true });
  });
}

const confirmHeld = async ({ locked, rows }: OpenGroup): Promise<void> => {
  for (const row of rows.filter(({ status }) => status === "held"))
    await applyChange(locked, row, { status: "confirmed", isOneOfMany: true });
};

const GROUP_STEPS = {
  async accept({ locked, rows }: OpenGroup) {
    for (const row of rows.filter(({ status }) => status === "offered"))
      await placeStoredOrder(locked, row, { isOneOfMany: true });
  },
  async payAtDesk(open: OpenGroup) {
    if (!open.locked.settings.takesAtDesk) throw notPossible("registration.refusals.notNow");
    await confirmHeld(open);
  },
  async confirm(open: OpenGroup, scope: Scope) {
    assertAllowed(mayEditConference(scope));
    await confirmHeld(open);
  },
  /** An office often cannot pay without the invoice, so the payer may ask for it. */
  async invoice({ locked, group, rows }: OpenGroup) {
    if (rows.every(({ charged }) => charged === 0)) throw notPossible("registration.refusals.notNow");
    await invoiceNow(locked, { group, rows });
  },
  async cancel({ locked, rows, byTeam, asking }: OpenGroup, scope: Scope) {
    const active = rows.filter(({ status }) => ACTIVE.includes(status));
    if (!byTeam) for (const row of active) assertAllowed(mayCancelOwn(scope, row));
    mentionFee(locked, active, asking);
    for (const row of active) await cancel(locked, row, { isOneOfMany: true });
  },
};
export type GroupStep = keyof typeof GROUP_STEPS;

export function mentionFee(locked: LockedRegistrations, rows: RegistrationRow[], { t, money, mention }: Asking): void {
  const fee = totalOf(rows.flatMap((row) => cancellationFee(locked, row)));
  if (fee > 0) mention(t("registration.own.cancelWithFee", { fee: money(fee) }));
}

export function takeGroupStep(scope: Scope, key: string, name: GroupStep, input?: unknown): Promise<void> {
  return withGroup(scope, key, input, async (open) => {
    const { locked, group } = open;
    await orNotFound(Object.hasOwn(GROUP_STEPS, name) ? GROUP_STEPS[name] : null)(open, scope);
    await logChange(locked.tx, scope, "registration.audit.groupChanged", { subject: payerName(open) });
    if (name !== "invoice") await settleGroup(locked, group.id);
  });
}
