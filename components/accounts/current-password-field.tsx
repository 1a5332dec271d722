import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";

export function CurrentPasswordField(): ReactNode {
  const t = useTranslations("accounts.security");
  return <TextField name="current" type="password" label={t("current")} autoComplete="current-password" />;
}
