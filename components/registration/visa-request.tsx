import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { FormDialog } from "@/components/shell/form-dialog";
import type { FormAction } from "@/components/ui/action-result";
import { SelectField, TextField } from "@/components/ui/fields";
import { countryOptions } from "@/lib/core/text/countries";
import type { RegistrationView } from "@/lib/features/registration/queries/views";

export function VisaRequest({
  view: { visa, name },
  action,
}: {
  view: RegistrationView;
  action: FormAction;
}): ReactNode {
  const t = useTranslations("registration.visa");
  const countries = countryOptions(useLocale());
  return (
    <FormDialog small action={action} title={t(visa ? "correct" : "request")} submit={t("send")}>
      <p className="text-sm text-muted">{t("lead")}</p>
      <TextField name="passportName" label={t("passportName")} defaultValue={visa?.passportName ?? name} />
      <TextField
        name="passportNumber"
        label={t("passportNumber")}
        defaultValue={visa?.passportNumber}
        autoComplete="off"
      />
      <SelectField
        name="nationality"
        label={t("nationality")}
        options={countries}
        blank=""
        defaultValue={visa?.nationality}
      />
      <TextField type="date" name="birthDate" label={t("birthDate")} defaultValue={visa?.birthDate} />
    </FormDialog>
  );
}
