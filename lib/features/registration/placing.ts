// Turns a filled-in form into a seat, or a place in the waiting list.

import { randomInt } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { FileContent } from "@/lib/core/bytes/file-content";
import { conflict, invalidField } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { record } from "@/lib/platform/audit/record";
import type { Person } from "@/lib/platform/db/client";
import { storeFile } from "@/lib/platform/files/store";
import type { Books } from "./books";
import { checkAnswers, checkOrder } from "./order-checks";
import { isInTime } from "./policy";
import { readOffer, redeemableCode } from "./price-list";
import { type Line, type Order, type PriceList, priceOrder, totalOf } from "./pricing";
import { ACTIVE, type RegistrationStatus, type Row, SEATED } from "./rows";
import type { RegistrationInput } from "./schema";
import { freeSeats } from "./seats";
import { settle } from "./settle";
import { storedCompanions, storedLines } from "./stored";

export type Form = RegistrationInput & { proofFile: FileContent | null };
export type Placing = { form: Form; existing: Row | null; byTeam: boolean; locale?: string; silent?: boolean };

/** No vowels, and nothing that is mistaken for another sign. The first is a letter, so no account number matches. */
const [LETTERS, DIGITS] = ["CDFGHJKMNPRTVWXY", "34679"];
export const REFERENCE_LENGTH = 8;
const LARGEST_TOTAL = 1_000_000_000;

function newReference(): string {
  const signs = LETTERS + DIGITS;
  return Array.from({ length: REFERENCE_LENGTH }, (_, at) => signs[randomInt(at ? signs.length : LETTERS.length)]).join(
    "",
  );
}

const needsApproval = (prices: PriceList, { categoryId }: Order): boolean =>
  prices.categories.some((category) => category.id === categoryId && category.needsApproval);

async function statusFor(books: Books, existing: Row | null, awaitsApproval: boolean): Promise<RegistrationStatus> {
  const hasSeat = existing !== null && SEATED.includes(existing.status);
  if (!hasSeat && (existing?.status === "waiting" || (await freeSeats(books)) <= 0)) return "waiting";
  if (awaitsApproval) return "pending";
  return existing?.status === "confirmed" ? "confirmed" : "held";
}

/** Details can always be corrected; what was ordered only within the rules. */
function checkOwnChange({ conference, settings }: Books, agreed: Row, lines: Line[]): void {
  const before = storedLines.parse(agreed.lines);
  if (agreed.status !== "confirmed" || isDeepStrictEqual(before, lines)) return;
  if (!isInTime(conference, settings.changesUntil ?? conference.endDate))
    throw conflict("registration.refusals.tooLate");
  const isFeeDue = settings.cancelFeePercent > 0 && !isCancellingFree({ conference, settings });
  if ((isFeeDue || agreed.checkedInAt) && totalOf(lines) < totalOf(before))
    throw conflict("registration.refusals.noReduction");
}

export function isCancellingFree({ conference, settings }: Pick<Books, "conference" | "settings">): boolean {
  return settings.freeCancelUntil !== null && isInTime(conference, settings.freeCancelUntil);
}

/** Checks and prices a form, and changes nothing. */
export async function appraise(books: Books, { form, existing, byTeam }: Placing): Promise<Appraisal> {
  const agreed = existing && ACTIVE.includes(existing.status) ? existing : null;
  if (agreed && form.version !== null && form.version !== agreed.version) throw conflict("errors.stale");
  const { prices, tier, questions } = await readOffer(books, agreed, byTeam);
  const discount = form.code ? await redeemableCode(books, form.code, agreed) : null;
  const extras = Object.fromEntries(Object.entries(form.extras).filter(([, quantity]) => quantity > 0));
  const order = { categoryId: form.categoryId, companions: form.companions.length, extras, discount };
  const keepsCategory = agreed !== null && agreed.categoryId === form.categoryId;
  const isApproved = keepsCategory ? agreed.isApproved : byTeam || !needsApproval(prices, order);
  const status = await statusFor(books, existing, !isApproved);
  checkOrder(prices, order, status !== "waiting");
  const answers = checkAnswers(questions, form.answers, byTeam);
  if (!isApproved && !form.proofFile && !form.proofNote && !existing?.proofFileId)
    throw invalidField("proofNote", "registration.refusals.proof");
  const lines = priceOrder(prices, order);
  if (totalOf(lines) > LARGEST_TOTAL) throw conflict("registration.refusals.tooDear");
  if (agreed && !byTeam) checkOwnChange(books, agreed, lines);
  return {
    agreed,
    status,
    extras,
    discount,
    priced: { tier, lines, answers, isApproved, codeId: discount?.id ?? null },
  };
}

type Appraisal = {
  agreed: Row | null;
  status: RegistrationStatus;
  extras: Order["extras"];
  discount: Row["code"];
  priced: Pick<Row, "tier" | "isApproved" | "codeId"> & { lines: Line[]; answers: Form["answers"] };
};

export async function place(books: Books, person: Person, placing: Placing): Promise<Row> {
  const { tx, conference } = books;
  const { form, existing, locale } = placing;
  const { agreed, status, extras, discount, priced } = await appraise(books, placing);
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
  } = form;
  const proofFileId = form.proofFile ? await storeFile(tx, conference.id, form.proofFile) : undefined;
  if (proofFileId && existing?.proofFileId) await tx.storedFile.delete({ where: { id: existing.proofFileId } });
  const data = {
    ...priced,
    ...{ categoryId, companions, diet, needs, isListed, proofNote, proofFileId, locale },
    ...{ billingName, billingAddress, billingTaxId, billingOrder },
    queuedAt: agreed?.queuedAt ?? new Date(),
    missingGlyphs: [],
  };
  const saved = existing
    ? await tx.registration.update({ where: { id: existing.id }, data: { ...data, version: { increment: 1 } } })
    : await tx.registration.create({
        data: { ...data, conferenceId: conference.id, personId: person.id, status, reference: newReference() },
      });
  const bookings = Object.entries(extras).map(([extraId, quantity]) => ({
    registrationId: saved.id,
    extraId,
    quantity,
  }));
  if (existing) await tx.extraBooking.deleteMany({ where: { registrationId: saved.id } });
  if (bookings.length > 0) await tx.extraBooking.createMany({ data: bookings });
  await record(tx, books, agreed ? "registration.audit.changed" : "registration.audit.registered", {
    subject: fullName(person),
  });
  return settle(
    books,
    { ...saved, person, extras: bookings, code: discount },
    { status, isNew: !existing, rebill: true, silent: placing.silent },
  );
}

/** Books the stored order at its agreed prices: on accepting an offer, or on being reinstated. */
export async function placeAgain(books: Books, row: Row): Promise<Row> {
  const { prices } = await readOffer(books, row, true);
  if (row.code && !ACTIVE.includes(row.status)) await redeemableCode(books, row.code.code, null);
  const status = await statusFor(books, row, row.categoryId !== null && !row.isApproved);
  const extras = Object.fromEntries(row.extras.map(({ extraId, quantity }) => [extraId, quantity]));
  const companions = storedCompanions.parse(row.companions).length;
  checkOrder(prices, { categoryId: row.categoryId, companions, extras, discount: row.code }, status !== "waiting");
  return settle(books, row, { status });
}
