import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Checkbox, SelectField, TextArea, TextField } from "@/components/ui/fields";
import { plainAmount } from "@/lib/core/money/money";
import { type CatalogueList, QUESTION_TYPES } from "@/lib/features/registration/commands/catalogue";
import type { Catalogue } from "@/lib/features/registration/queries/catalogue";

type Props<List extends CatalogueList> = { of?: Catalogue[List][number]; currency: string };
type PriceProps = { name: string; label: string; amount?: number | null; currency: string; optional?: boolean };

export function PriceField({ label, amount = null, currency, ...field }: PriceProps): ReactNode {
  return (
    <TextField
      {...field}
      label={`${label} (${currency})`}
      inputMode="decimal"
      defaultValue={amount === null ? "" : plainAmount(amount, currency)}
    />
  );
}

function Naming({ of }: { of?: { name: string; description: string } }): ReactNode {
  const t = useTranslations("registration.fees");
  return (
    <>
      <TextField name="name" label={t("name")} defaultValue={of?.name} />
      <TextField name="description" label={t("description")} defaultValue={of?.description} optional />
    </>
  );
}

export function CategoryFields({ of, currency }: Props<"categories">): ReactNode {
  const t = useTranslations("registration.fees");
  return (
    <>
      <Naming of={of} />
      <PriceField name="price" label={t("price")} amount={of?.price} currency={currency} />
      <PriceField name="earlyPrice" label={t("earlyPrice")} amount={of?.earlyPrice} currency={currency} optional />
      <PriceField name="latePrice" label={t("latePrice")} amount={of?.latePrice} currency={currency} optional />
      <Checkbox
        name="needsApproval"
        label={t("needsApproval")}
        hint={t("needsApprovalHint")}
        defaultChecked={of?.needsApproval}
      />
      <Checkbox name="isHidden" label={t("isHidden")} hint={t("isHiddenHint")} defaultChecked={of?.isHidden} />
    </>
  );
}

export function ExtraFields({ of, currency }: Props<"extras">): ReactNode {
  const t = useTranslations("registration.fees");
  const rate = of?.taxRate ?? null;
  return (
    <>
      <Naming of={of} />
      <PriceField name="price" label={t("price")} amount={of?.price} currency={currency} />
      <TextField name="capacity" label={t("places")} inputMode="numeric" defaultValue={of?.capacity ?? ""} optional />
      <TextField
        name="taxRate"
        label={t("ownTaxRate")}
        inputMode="decimal"
        defaultValue={rate === null ? "" : rate / 100}
        optional
      />
      <Checkbox name="isSocial" label={t("isSocial")} hint={t("isSocialHint")} defaultChecked={of?.isSocial} />
      <details open={Boolean(of?.firstArrival)}>
        <summary className="py-1 text-sm font-medium">{t("isRoom")}</summary>
        <p className="my-2 text-[0.8125rem] text-muted">{t("isRoomHint")}</p>
        <div className="grid grid-cols-2 gap-4">
          <TextField type="date" name="firstArrival" label={t("firstArrival")} defaultValue={of?.firstArrival ?? ""} />
          <TextField
            type="date"
            name="lastDeparture"
            label={t("lastDeparture")}
            defaultValue={of?.lastDeparture ?? ""}
          />
        </div>
      </details>
    </>
  );
}

export function CodeFields({ of, currency }: Props<"codes">): ReactNode {
  const t = useTranslations("registration.fees");
  return (
    <>
      <TextField name="code" label={t("code")} defaultValue={of?.code} autoComplete="off" />
      <div className="grid grid-cols-2 gap-4">
        <TextField name="percent" label={t("percent")} inputMode="numeric" defaultValue={of?.percent ?? ""} />
        <PriceField name="amount" label={t("orAmount")} amount={of?.amount} currency={currency} />
      </div>
      <Checkbox name="coversExtras" label={t("coversExtras")} defaultChecked={of?.coversExtras} />
      <TextField name="maxUses" label={t("maxUses")} inputMode="numeric" defaultValue={of?.maxUses ?? ""} optional />
      <TextField type="date" name="validUntil" label={t("validUntil")} defaultValue={of?.validUntil ?? ""} optional />
    </>
  );
}

export function QuestionFields({ of }: Props<"questions">): ReactNode {
  const t = useTranslations("registration.fees");
  const types = QUESTION_TYPES.map((value) => ({ value, label: t(`types.${value}`) }));
  return (
    <>
      <TextField name="label" label={t("question")} defaultValue={of?.label} />
      <TextField name="help" label={t("description")} defaultValue={of?.help} optional />
      <SelectField name="type" label={t("type")} options={types} defaultValue={of?.type} />
      <TextArea
        name="options"
        rows={3}
        label={t("options")}
        hint={t("optionsHint")}
        defaultValue={of?.options.join("\n")}
      />
      <Checkbox name="isRequired" label={t("isRequired")} defaultChecked={of?.isRequired} />
    </>
  );
}
