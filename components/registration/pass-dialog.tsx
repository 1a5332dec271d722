import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { FormDialog } from "@/components/shell/form-dialog";
import type { FormAction } from "@/components/ui/action-result";
import type { ButtonLook } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { ColleagueFields } from "./colleague-fields";

type Props = ButtonLook & { action: FormAction /** Named where the page shows several people. */; holder?: string };

export function PassDialog({ action, holder, ...look }: Props): ReactNode {
  const t = useTranslations();
  return (
    <FormDialog
      {...look}
      action={action}
      title={holder ? t("registration.pass.replaceOne", { name: holder }) : t("registration.pass.title")}
      face={holder && t("registration.pass.replace")}
      submit={t("registration.pass.submit")}
    >
      <p className="text-sm text-muted">{t("registration.pass.lead")}</p>
      <ColleagueFields addressHint={t("registration.groups.addressHint")} />
      <TextField name="affiliation" label={t("people.fields.affiliation")} optional />
    </FormDialog>
  );
}
