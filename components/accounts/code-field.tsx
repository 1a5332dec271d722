import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";

/** Takes a recovery code too, unless `appOnly` is set. */
export function CodeField({ appOnly, autoFocus }: { appOnly?: boolean; autoFocus?: boolean }): ReactNode {
  const t = useTranslations("accounts.code");
  return (
    <TextField
      name="code"
      label={t("label")}
      hint={t(appOnly ? "appHint" : "hint")}
      inputMode={appOnly ? "numeric" : undefined}
      autoComplete="one-time-code"
      autoCapitalize="characters"
      spellCheck={false}
      autoFocus={autoFocus}
    />
  );
}
