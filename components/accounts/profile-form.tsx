import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card } from "@/components/ui/section";
import type { UserActor } from "@/lib/access/actor";
import { NameFields } from "./name-fields";

export function ProfileForm({ action, user, next }: { action: FormAction; user: UserActor; next?: string }): ReactNode {
  const t = useTranslations();
  return (
    <Card>
      <Form action={action}>
        {next && <input type="hidden" name="next" value={next} />}
        <NameFields of={user} />
        <TextField
          name="password"
          type="password"
          label={t("accounts.newPassword")}
          hint={t("accounts.passwordHint")}
          autoComplete="new-password"
          optional
        />
        <Submit>{t(next ? "ui.continue" : "ui.save")}</Submit>
      </Form>
    </Card>
  );
}
