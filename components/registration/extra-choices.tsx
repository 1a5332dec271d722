"use client";

import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Checkbox, SelectField } from "@/components/ui/fields";
import { formatDay } from "@/lib/core/time/format";
import { addDays } from "@/lib/core/time/wall-clock";
import type { Item, Lodging, Order, PriceList, Stay } from "@/lib/features/registration/schema/pricing";
import { nightsOf } from "@/lib/features/registration/schema/pricing";
import { useMoney } from "./use-money";

export type Booked = Pick<Order, "extras" | "stays">;
type Extra = PriceList["extras"][number];

const mostOf = ({ left }: Extra, party: number): number => Math.min(party, left ?? party);

/** What was wanted, as far as it can be had. A stay takes all the nights until others are chosen. */
export function bookable({ extras }: PriceList, wanted: Booked, party: number): Booked {
  const rooms = extras.flatMap(({ id, lodging }) =>
    lodging && wanted.extras[id]
      ? [[id, wanted.stays[id] ?? { arrival: lodging.arrival, departure: lodging.departure }]]
      : [],
  );
  return {
    extras: Object.fromEntries(
      extras.map((extra) => [extra.id, Math.min(wanted.extras[extra.id] ?? 0, mostOf(extra, party))]),
    ),
    stays: Object.fromEntries(rooms),
  };
}

export const hasPrices = ({ categories, extras }: PriceList): boolean =>
  [...categories, ...extras].some(({ price }) => price > 0);

export function usePriceLabel(
  currency: string,
  hasFees: boolean,
): (item: Item & { lodging?: Lodging | null }) => string {
  const t = useTranslations("registration.form");
  const money = useMoney(currency);
  return ({ name, price, lodging }) =>
    hasFees
      ? `${name} · ${!price ? t("free") : lodging ? t("perNight", { price: money(price) }) : money(price)}`
      : name;
}

function StayFields({
  name,
  lodging,
  stay,
  onChange,
}: {
  name: string;
  lodging: Lodging;
  stay: Stay;
  onChange: (stay: Stay) => void;
}): ReactNode {
  const t = useTranslations("registration.form");
  const locale = useLocale();
  const nights = nightsOf(lodging);
  const days = { arrival: nights, departure: nights.map((night) => addDays(night, 1)) };
  const full = nights
    .filter((night) => lodging.left?.[night] === 0)
    .map((night) => formatDay(night, locale, "shortDay"));
  return (
    <div className="ml-6.5 grid grid-cols-2 gap-3">
      {(["arrival", "departure"] as const).map((end) => (
        <SelectField
          key={end}
          name={`${name}.${end}`}
          label={t(end)}
          value={stay[end]}
          options={days[end].map((value) => ({ value, label: formatDay(value, locale, "shortDay") }))}
          onChange={({ target }) => onChange({ ...stay, [end]: target.value })}
        />
      ))}
      {full.length > 0 && (
        <p className="col-span-2 text-[0.8125rem] text-warn">{t("fullNights", { nights: full.join("; ") })}</p>
      )}
    </div>
  );
}

type Props = {
  prices: PriceList;
  hasFees: boolean;
  party: number;
  value: Booked;
  onChange: (booked: Booked) => void /** Before the fields' names. */;
  prefix?: string;
};

export function ExtraChoices({ prices, hasFees, party, value, onChange, prefix = "" }: Props): ReactNode {
  const t = useTranslations("registration.form");
  const priced = usePriceLabel(prices.currency, hasFees);
  const noRoom = Object.fromEntries(prices.extras.flatMap(({ id, lodging }) => (lodging ? [[id, 0]] : [])));

  return prices.extras.map((extra) => {
    const { id, left, description, lodging } = extra;
    const hint = [description, left !== null && left < 20 && t("left", { left })].filter(Boolean).join(" ");
    const field = { name: `${prefix}extras.${id}`, label: priced(extra), hint, disabled: left === 0 };
    const choose = (quantity: number): void =>
      onChange({ ...value, extras: { ...value.extras, ...(lodging && quantity > 0 && noRoom), [id]: quantity } });
    const options = Array.from({ length: mostOf(extra, party) + 1 }, (_, count) => ({
      value: String(count),
      label: t("places", { count }),
    }));
    const stay = value.stays[id];
    return (
      <div key={id} className="grid grid-cols-1 gap-2">
        {party === 1 ? (
          <Checkbox
            {...field}
            value="1"
            checked={value.extras[id] === 1}
            onChange={({ target }) => choose(Number(target.checked))}
          />
        ) : (
          <SelectField
            {...field}
            options={options}
            value={value.extras[id]}
            onChange={({ target }) => choose(Number(target.value))}
          />
        )}
        {lodging && stay && (
          <StayFields
            name={`${prefix}stays.${id}`}
            lodging={lodging}
            stay={stay}
            onChange={(next) => onChange({ ...value, stays: { ...value.stays, [id]: next } })}
          />
        )}
      </div>
    );
  });
}
