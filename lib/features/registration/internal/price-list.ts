import { invalidField } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { today } from "@/lib/core/time/wall-clock";
import type { Conference, DiscountCode, PriceTier } from "@/lib/platform/db/client";
import { isOnOrBefore } from "../policy";
import type { Item, PriceList } from "../schema/pricing";
import { nightsOf } from "../schema/pricing";
import {
  ACTIVE,
  type LockedRegistrations,
  type Question,
  type RegistrationRow,
  type RegistrationSettings,
} from "../schema/rows";
import { storedCompanions, storedLines } from "../schema/stored";
import { countByNight } from "./seats";

export type Offer = { prices: PriceList; tier: PriceTier; questions: Question[] };
type Reading = Omit<LockedRegistrations, "actor">;

export const inOrder = { orderBy: { position: "asc" } } as const;

export function currentTier(conference: Conference, { earlyUntil, lateFrom }: RegistrationSettings): PriceTier {
  const day = today(conference.timeZone);
  return earlyUntil && day <= earlyUntil ? "early" : lateFrom && day >= lateFrom ? "late" : "regular";
}

/** Someone who is registered already, as `agreed`, keeps their tier, and the prices of what they have ordered. */
export async function readOffer(
  { tx, conference, settings }: Reading,
  agreed: RegistrationRow | null,
  byTeam: boolean,
): Promise<Offer> {
  const { categories, extras, questions } = await tx.registrationSettings.findUniqueOrThrow({
    where: { conferenceId: conference.id },
    select: { categories: inOrder, extras: inOrder, questions: inOrder },
  });
  const isLimited = extras.some(({ capacity }) => capacity !== null);
  const taken = isLimited ? await countByNight(tx, conference.id, agreed?.id) : null;
  const tier = agreed?.tier ?? currentTier(conference, settings);
  const lines = storedLines.parse(agreed?.lines ?? []);
  const item = (of: Omit<Item, "price" | "taxRate">, price: number, taxRate: number | null = null): Item => {
    const line = lines.find(({ key }) => key === of.id);
    return {
      id: of.id,
      description: of.description,
      name: line?.label ?? of.name,
      price: line?.unitPrice ?? price,
      taxRate: line?.taxRate ?? taxRate ?? settings.taxRate,
    };
  };
  const companion = translator(pickLocale(conference.locale))("registration.form.companion");
  const prices = {
    currency: settings.currency,
    categories: categories
      .filter(({ id, isHidden }) => byTeam || !isHidden || id === agreed?.categoryId)
      .map((category) => {
        const price = { early: category.earlyPrice, regular: null, late: category.latePrice }[tier] ?? category.price;
        return { ...item(category, price), needsApproval: category.needsApproval };
      }),
    extras: extras.map((extra) => {
      const { id, capacity, isSocial, firstArrival: arrival, lastDeparture: departure } = extra;
      const leftOn = (night: string): number => Math.max(0, (capacity ?? 0) - (taken?.get(id)?.get(night) ?? 0));
      const priced = { ...item(extra, extra.price, extra.taxRate), isSocial };
      if (!arrival || !departure) return { ...priced, left: capacity === null ? null : leftOn(""), lodging: null };
      const nights = nightsOf({ arrival, departure }).map((night) => [night, leftOn(night)]);
      return {
        ...priced,
        left: null,
        lodging: { arrival, departure, left: capacity === null ? null : Object.fromEntries(nights) },
      };
    }),
    companion: {
      // No funder pays for a companion either.
      isSocial: extras.some(({ isSocial }) => isSocial),
      ...item({ id: "companion", name: companion, description: "" }, settings.companionPrice),
      most: Math.max(settings.maxCompanions, storedCompanions.parse(agreed?.companions ?? []).length),
    },
  };
  return { prices, tier, questions };
}

/** A code that someone already has stays theirs, even when it has since run out. */
export async function redeemableCode(
  { tx, conference }: Omit<Reading, "settings">,
  code: string,
  agreed: RegistrationRow | null,
): Promise<DiscountCode> {
  if (agreed?.code?.code === code) return agreed.code;
  const row = await tx.discountCode.findUnique({
    where: { conferenceId_code: { conferenceId: conference.id, code } },
    include: { _count: { select: { registrations: { where: { status: { in: ACTIVE } } } } } },
  });
  if (!row) throw invalidField("code", "registration.refusals.unknownCode");
  if (!isOnOrBefore(conference, row.validUntil) || (row.maxUses !== null && row._count.registrations >= row.maxUses))
    throw invalidField("code", "registration.refusals.spentCode");
  return row;
}
