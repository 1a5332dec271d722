"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useState } from "react";
import { Button } from "@/components/ui/button";
import { SelectField, TextArea, TextField } from "@/components/ui/fields";
import { Submit } from "@/components/ui/form";
import type { MemberForm } from "@/lib/features/registration/queries/groups";
import { MOST_ADDED_AT_ONCE } from "@/lib/features/registration/schema/input";
import { priceOrder, totalOf, withoutTax } from "@/lib/features/registration/schema/pricing";
import { ColleagueFields } from "./colleague-fields";
import type { Booked } from "./extra-choices";
import { bookable, ExtraChoices, hasPrices, usePriceLabel } from "./extra-choices";
import { useMoney } from "./use-money";

type Choice = Booked & { key: number; categoryId: string | null };
type OneProps = {
  form: MemberForm;
  prefix: string;
  byTeam: boolean;
  choice: Choice;
  onChange: (choice: Choice) => void;
};

function OneMember({ form: { prices, member }, prefix, byTeam, choice, onChange }: OneProps): ReactNode {
  const t = useTranslations();
  const hasFees = hasPrices(prices);
  const priced = usePriceLabel(prices.currency, hasFees);
  const category = prices.categories.find(({ id }) => id === choice.categoryId);
  return (
    <>
      <ColleagueFields
        prefix={prefix}
        of={member ?? undefined}
        addressHint={member && !member.mayReaddress ? undefined : t("registration.groups.addressHint")}
      />
      {!member && <TextField name={`${prefix}affiliation`} label={t("people.fields.affiliation")} optional />}
      {prices.categories.length > 0 && (
        <SelectField
          name={`${prefix}categoryId`}
          label={t("registration.form.category")}
          hint={category?.description}
          blank=""
          value={choice.categoryId ?? ""}
          options={prices.categories.map((one) => ({ value: one.id, label: priced(one) }))}
          onChange={({ target }) => onChange({ ...choice, categoryId: target.value })}
        />
      )}
      {category?.needsApproval && !byTeam && category.id !== member?.approvedCategoryId && (
        <TextArea name={`${prefix}proofNote`} rows={2} label={t("registration.groups.proofNote")} />
      )}
      <ExtraChoices
        prefix={prefix}
        prices={prices}
        hasFees={hasFees}
        party={member?.party ?? 1}
        value={bookable(prices, choice, member?.party ?? 1)}
        onChange={(booked) => onChange({ ...choice, ...booked })}
      />
    </>
  );
}

/** The fields of one member, or of any number of new ones. */
export function MemberFields({ form, byTeam }: { form: MemberForm; byTeam: boolean }): ReactNode {
  const t = useTranslations();
  const { prices, member } = form;
  const money = useMoney(prices.currency);
  const only = prices.categories.length === 1 ? prices.categories[0]?.id : null;
  const [choices, setChoices] = useState<Choice[]>([
    { key: 0, categoryId: only ?? null, extras: {}, stays: {}, ...member },
  ]);
  const fieldsOf = (choice: Choice, at: number): ReactNode => (
    <OneMember
      form={form}
      byTeam={byTeam}
      prefix={member ? "" : `people.${at}.`}
      choice={choice}
      onChange={(next) => setChoices(choices.with(at, next))}
    />
  );
  if (member && choices[0])
    return (
      <>
        {fieldsOf(choices[0], 0)}
        <Submit>{t("ui.save")}</Submit>
      </>
    );

  const lines = choices.flatMap((choice) =>
    priceOrder(prices, {
      ...bookable(prices, choice, 1),
      categoryId: choice.categoryId,
      companions: 0,
      discount: null,
    }),
  );
  const addAnother = (): void => {
    const last = choices.at(-1);
    setChoices([
      ...choices,
      { key: (last?.key ?? 0) + 1, categoryId: last?.categoryId ?? null, extras: {}, stays: {} },
    ]);
  };
  return (
    <>
      {choices.map((choice, at) => (
        <fieldset key={choice.key} className="relative grid min-w-0 grid-cols-1 gap-4 border-b pb-5">
          <legend className="mb-3 font-serif text-lg font-semibold">
            {t("registration.groups.person", { number: at + 1 })}
          </legend>
          {fieldsOf(choice, at)}
          {choices.length > 1 && (
            <Button small className="justify-self-start" onClick={() => setChoices(choices.toSpliced(at, 1))}>
              {t("registration.groups.removePerson", { number: at + 1 })}
            </Button>
          )}
        </fieldset>
      ))}
      {choices.length < MOST_ADDED_AT_ONCE && (
        <Button className="justify-self-start" onClick={addAnother}>
          {t("registration.groups.another")}
        </Button>
      )}
      {form.hasCodes && (
        <TextField
          name="code"
          label={t("registration.form.code")}
          hint={t("registration.groups.codeHint")}
          autoComplete="off"
          optional
        />
      )}
      <div className="flex flex-wrap items-center justify-between gap-4">
        {hasPrices(prices) && (
          <output className="text-sm text-muted">
            {t(form.hasCodes ? "registration.groups.beforeDiscount" : "registration.form.total")}{" "}
            <span className="font-serif text-xl font-semibold text-ink tabular-nums">
              {money(totalOf(form.isTaxFree ? withoutTax(lines) : lines))}
            </span>
          </output>
        )}
        <Submit>
          {t(form.byApplication ? "registration.form.sendApplication" : "registration.groups.register", {
            count: choices.length,
          })}
        </Submit>
      </div>
    </>
  );
}
