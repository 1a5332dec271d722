import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SelectField } from "@/components/ui/fields";
import { countryOptions } from "@/lib/core/text/countries";

export function CountryField({ country }: { country?: string | null }): ReactNode {
  const t = useTranslations("conferences.fields");
  const options = countryOptions(useLocale());
  return (
    <SelectField name="country" label={t("country")} options={options} blank="" defaultValue={country ?? ""} optional />
  );
}
