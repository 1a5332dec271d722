import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";

export function NewPasswordField({ optional }: { optional?: boolean }): ReactNode {
  const t = useTranslations("accounts");
  return (
    <TextField
      name="password"
      type="password"
      label={t("newPassword")}
      hint={t("passwordHint")}
      autoComplete="new-password"
      optional={optional}
    />
  );
}
