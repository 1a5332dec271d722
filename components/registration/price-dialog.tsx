import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { FormDialog } from "@/components/shell/form-dialog";
import type { FormAction } from "@/components/ui/action-result";
import { SelectField } from "@/components/ui/fields";
import { PRICE_TIERS, TAX_TREATMENTS } from "@/lib/features/registration/schema/input";
import type { PriceTier, TaxTreatment } from "@/lib/features/registration/schema/rows";

type Props = {
  action: FormAction /** Absent for a group, whose members may differ. */;
  tier?: PriceTier /** Absent for a member, whose tax is the group's. */;
  taxTreatment?: TaxTreatment;
};

export function PriceDialog({ action, tier, taxTreatment }: Props): ReactNode {
  const t = useTranslations("registration.price");
  return (
    <FormDialog small action={action} title={t("title")}>
      <SelectField
        name="tier"
        label={t("tier")}
        hint={t("tierHint")}
        blank={tier ? undefined : t("unchanged")}
        defaultValue={tier}
        options={PRICE_TIERS.map((value) => ({ value, label: t(`tiers.${value}`) }))}
      />
      {taxTreatment && (
        <SelectField
          name="taxTreatment"
          label={t("tax")}
          hint={t("taxHint")}
          defaultValue={taxTreatment}
          options={TAX_TREATMENTS.map((value) => ({ value, label: t(`taxes.${value}`) }))}
        />
      )}
    </FormDialog>
  );
}
