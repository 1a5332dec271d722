"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { CopyButton } from "@/components/ui/copy-button";
import { Choices, type Option, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";

export function WebhookForm({
  action,
  topics,
}: {
  action: FormAction<string>;
  topics: (Option & { hint: string })[];
}): ReactNode {
  const t = useTranslations("webhooks");
  const [secret, setSecret] = useState<string>();
  return (
    <Form action={action} reset onDone={setSecret}>
      {secret && (
        <Notice tone="good" role="status" className="grid justify-items-start gap-2">
          {t("secret")}
          <code className="wrap-anywhere">{secret}</code>
          <CopyButton text={secret}>{t("copy")}</CopyButton>
        </Notice>
      )}
      <TextField name="url" type="url" label={t("url")} />
      <Choices multiple name="topics" label={t("events")} options={topics} />
      <Submit className="justify-self-start">{t("add")}</Submit>
    </Form>
  );
}
