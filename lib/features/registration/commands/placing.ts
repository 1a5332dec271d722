// Turns a filled-in form into a seat, or a place in the waiting list.

import { randomInt } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { FileContent } from "@/lib/core/bytes/file-content";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { logChange } from "@/lib/platform/audit/log";
import type { Person } from "@/lib/platform/db/client";
import { deleteFiles, storeFile } from "@/lib/platform/files/store";
import { isCancellingFree } from "../internal/cancellation-fees";
import { checkAnswers, checkOrder, staysFor } from "../internal/order-checks";
import { REFERENCE_LENGTH } from "../internal/payments/statement-reading";
import { readOffer, redeemableCode } from "../internal/price-list";
import { isOnOrBefore } from "../policy";
import { freeSeats } from "../queries/seats";
import type { RegistrationInput } from "../schema/input";
import { type Line, type Order, type PriceList, priceOrder, totalOf } from "../schema/pricing";
import {
  ACTIVE,
  type LockedRegistrations,
  type RegistrationRow,
  type RegistrationStatus,
  SEATED,
} from "../schema/rows";
import type { Entered } from "../schema/stored";
import { storedLines } from "../schema/stored";
import { bookedExtras, bookingsOf, orderIn } from "../schema/stored-order";
import type { RegistrationChange } from "./apply-change";
import { applyChange } from "./apply-change";

export type Form = RegistrationInput & { proofFile: FileContent | null };
export type Placing = {
  form: Form;
  existing: RegistrationRow | null;
  byTeam: boolean;
  locale?: string;
  silent?: boolean;
  /** The columns of a registration that somebody else makes for the person. */
  onBehalf?: OnBehalf;
  /** A group's payer, who leaves the person's own questions open. */
  byPayer?: boolean;
  /** Passed on to `applyChange`. */
  change?: Pick<RegistrationChange, "isOneOfMany" | "renamed">;
};

export type OnBehalf = Partial<
  Pick<RegistrationRow, "groupId" | "taxTreatment" | "contactId" | "mayBeTwin" | "createdAt" | "locale">
> & {
  entered?: Entered;
};

/** No vowels, and nothing that is mistaken for another sign. The first is a letter, so no account number matches. */
const [LETTERS, DIGITS] = ["CDFGHJKMNPRTVWXY", "34679"];

export const LARGEST_TOTAL = 1_000_000_000;

export function newReference(): string {
  const signs = LETTERS + DIGITS;
  return Array.from({ length: REFERENCE_LENGTH }, (_, at) => signs[randomInt(at ? signs.length : LETTERS.length)]).join(
    "",
  );
}

const needsApproval = (prices: PriceList, { categoryId }: Order): boolean =>
  prices.categories.some((category) => category.id === categoryId && category.needsApproval);

async function statusFor(
  locked: LockedRegistrations,
  existing: RegistrationRow | null,
  awaitsApproval: boolean,
  isAdmitted: boolean,
): Promise<RegistrationStatus> {
  const hasSeat = existing !== null && SEATED.includes(existing.status);
  const applies =
    existing?.status === "applied" || (locked.settings.byApplication && !hasSeat && existing?.status !== "waiting");
  if (applies && !isAdmitted) return "applied";
  if (!hasSeat && (existing?.status === "waiting" || (await freeSeats(locked)) <= 0)) return "waiting";
  if (awaitsApproval) return "pending";
  return existing?.status === "confirmed" ? "confirmed" : "held";
}

/** Details can always be corrected; what was ordered only within the rules. */
function checkOwnChange({ conference, settings }: LockedRegistrations, agreed: RegistrationRow, lines: Line[]): void {
  const before = storedLines.parse(agreed.lines);
  // Which invoice a line goes on is the organizers' choice, and splits a discount.
  const ordered = (all: Line[]): unknown => [
    all.filter(({ key }) => key !== "discount").map(({ isSocial: _, ...line }) => line),
    all.find(({ key }) => key === "discount")?.label,
  ];
  if (agreed.status !== "confirmed" || isDeepStrictEqual(ordered(before), ordered(lines))) return;
  if (!isOnOrBefore(conference, settings.changesUntil ?? conference.endDate))
    throw notPossible("registration.refusals.tooLate");
  const isFeeDue = settings.cancelFeePercent > 0 && !isCancellingFree({ conference, settings });
  if ((isFeeDue || agreed.checkedInAt) && totalOf(lines) < totalOf(before))
    throw notPossible("registration.refusals.noReduction");
}

/** Checks and prices a form, and changes nothing. */
export async function checkAndPrice(
  locked: LockedRegistrations,
  { form, existing, byTeam, byPayer = false }: Placing,
): Promise<PricedOrder> {
  const agreed = existing && ACTIVE.includes(existing.status) ? existing : null;
  if (agreed && form.version !== null && form.version !== agreed.version) throw notPossible("errors.stale");
  const { prices, tier, questions } = await readOffer(locked, agreed, byTeam);
  const discount = form.code ? await redeemableCode(locked, form.code, agreed) : null;
  const extras = Object.fromEntries(Object.entries(form.extras).filter(([, quantity]) => quantity > 0));
  const stays = staysFor(prices, extras, form.stays, existing ? bookedExtras(existing).stays : {});
  const order = { categoryId: form.categoryId, companions: form.companions.length, extras, stays, discount };
  const keepsCategory = agreed !== null && agreed.categoryId === form.categoryId;
  const isApproved = keepsCategory ? agreed.isApproved : byTeam || !needsApproval(prices, order);
  const status = await statusFor(locked, existing, !isApproved, byTeam && !agreed);
  checkOrder(prices, order, SEATED.includes(status));
  const answers = checkAnswers(questions, form.answers, byTeam || byPayer);
  if (!isApproved && !form.proofFile && !form.proofNote && (byPayer || !existing?.proofFileId))
    throw invalidField("proofNote", "registration.refusals.proof");
  const lines = priceOrder(prices, order);
  if (totalOf(lines) > LARGEST_TOTAL) throw notPossible("registration.refusals.tooDear");
  if (agreed && !byTeam) checkOwnChange(locked, agreed, lines);
  const isInvoiced = locked.settings.issuerName !== "" && totalOf(lines) > 0 && !existing?.groupId;
  if (isInvoiced && !byTeam && !byPayer && !form.billingAddress)
    throw invalidField("billingAddress", "registration.refusals.billingAddress");
  if (existing?.taxTreatment === "reverseCharge" && !existing.groupId && !form.billingTaxId)
    throw invalidField("billingTaxId", "registration.refusals.reverseChargeTaxId");
  return {
    agreed,
    status,
    booked: { extras, stays },
    discount,
    priced: { tier, lines, answers, isApproved, codeId: discount?.id ?? null },
  };
}

type PricedOrder = {
  agreed: RegistrationRow | null;
  status: RegistrationStatus;
  booked: Pick<Order, "extras" | "stays">;
  discount: RegistrationRow["code"];
  priced: Pick<RegistrationRow, "tier" | "isApproved" | "codeId"> & { lines: Line[]; answers: Form["answers"] };
};

export async function placeOrder(
  locked: LockedRegistrations,
  person: Person,
  placing: Placing,
): Promise<RegistrationRow> {
  const { tx, conference } = locked;
  const { form, existing, locale } = placing;
  const { agreed, status, booked, discount, priced } = await checkAndPrice(locked, placing);
  const {
    categoryId,
    companions,
    diet,
    needs,
    isListed,
    proofNote,
    billingName,
    billingAddress,
    billingTaxId,
    billingOrder,
    motivation,
    roommate,
    privateAddress,
  } = form;
  const proofFileId = form.proofFile ? await storeFile(tx, conference.id, form.proofFile) : undefined;
  if (proofFileId) await deleteFiles(tx, [existing?.proofFileId]);
  const data = {
    ...priced,
    ...{ categoryId, companions, diet, needs, isListed, proofNote, proofFileId, locale },
    ...{ motivation, roommate },
    // A member's own details are kept for the day on which they leave the group.
    ...(!existing?.groupId && { billingName, billingAddress, billingTaxId, billingOrder, privateAddress }),
    ...placing.onBehalf,
    queuedAt: agreed?.queuedAt ?? new Date(),
    missingGlyphs: [],
  };
  const include = { contact: true };
  const saved = existing
    ? await tx.registration.update({
        where: { id: existing.id },
        data: { ...data, version: { increment: 1 } },
        include,
      })
    : await tx.registration.create({
        data: { ...data, conferenceId: conference.id, personId: person.id, status, reference: newReference() },
        include,
      });
  const bookings = bookingsOf(saved.id, booked);
  if (existing) await tx.extraBooking.deleteMany({ where: { registrationId: saved.id } });
  if (bookings.length > 0) await tx.extraBooking.createMany({ data: bookings });
  await logChange(tx, locked, agreed ? "registration.audit.changed" : "registration.audit.registered", {
    subject: fullName(person),
  });
  return applyChange(
    locked,
    { ...saved, person, extras: bookings, code: discount },
    { ...placing.change, status, isNew: !existing, rebill: true, silent: placing.silent },
  );
}

/** Books the stored order at its agreed prices: on accepting an offer, or on being admitted or reinstated. */
export async function placeStoredOrder(
  locked: LockedRegistrations,
  row: RegistrationRow,
  change: RegistrationChange = {},
): Promise<RegistrationRow> {
  const { prices } = await readOffer(locked, row, true);
  if (row.code && !ACTIVE.includes(row.status)) await redeemableCode(locked, row.code.code, null);
  const status = await statusFor(locked, row, row.categoryId !== null && !row.isApproved, true);
  const order = orderIn(row);
  checkOrder(prices, { ...order, companions: order.companions.length, discount: row.code }, status !== "waiting");
  return applyChange(locked, row, { ...change, status });
}
