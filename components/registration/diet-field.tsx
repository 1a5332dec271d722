import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SelectField } from "@/components/ui/fields";
import { DIETS } from "@/lib/features/registration/schema/stored";

export function DietField({ name, diet }: { name: string; diet?: string }): ReactNode {
  const t = useTranslations("registration");
  const options = DIETS.map((value) => ({ value, label: t(`diets.${value}`) }));
  return <SelectField name={name} label={t("form.diet")} options={options} defaultValue={diet} />;
}
