"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { Checkbox, type Option, SelectField, TextArea, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { Card } from "@/components/ui/section";
import type { Preview } from "@/lib/features/mail/queries/templates";

type Props = {
  /** Answers with a preview when the form's `intent` is "preview". */
  action: FormAction<Preview>;
  wording: { subject: string; body: string; version?: number };
  placeholders: string[];
  recipients: Option[];
  submit: string;
  /** For a letter: how many of its recipients have unsubscribed. */
  unsubscribed?: number;
};

export function LetterForm({ action, wording, placeholders, recipients, submit, unsubscribed }: Props): ReactNode {
  const t = useTranslations("mail.letter");
  const [preview, setPreview] = useState<Preview>();
  return (
    <div className="grid items-start gap-8 xl:grid-cols-2">
      <Form action={action} onDone={setPreview}>
        <input type="hidden" name="version" value={wording.version ?? 0} />
        <TextField name="subject" label={t("subject")} defaultValue={wording.subject} />
        <TextArea
          name="body"
          rows={12}
          label={t("body")}
          defaultValue={wording.body}
          hint={t("placeholders", { names: placeholders.map((name) => `{${name}}`).join(", ") })}
        />
        {Boolean(unsubscribed) && (
          <Checkbox name="isEssential" label={t("essential", { count: unsubscribed ?? 0 })} hint={t("essentialHint")} />
        )}
        <SelectField name="personId" label={t("previewFor")} options={recipients} />
        <div className="flex flex-wrap gap-2">
          <Submit name="intent" value="preview" variant="secondary">
            {t("preview")}
          </Submit>
          {unsubscribed !== undefined && (
            <Submit name="intent" value="test" variant="secondary">
              {t("test")}
            </Submit>
          )}
          <Submit>{submit}</Submit>
        </div>
      </Form>
      <section aria-live="polite" aria-label={t("preview")} className="min-w-0 xl:mt-6.5">
        {preview?.testedAt && (
          <Notice tone="good" className="mb-3">
            {t("testSent", { address: preview.testedAt })}
          </Notice>
        )}
        {preview ? (
          <Card className="border-t-4 border-t-accent wrap-anywhere">
            <p className="font-semibold">{preview.subject}</p>
            <p className="text-[0.8125rem] text-muted">{preview.recipient}</p>
            <p className="mt-4 font-serif leading-relaxed whitespace-pre-wrap">{preview.body}</p>
          </Card>
        ) : (
          <p className="rounded-lg border border-dashed border-edge/50 p-6 text-sm text-muted">{t("previewHint")}</p>
        )}
      </section>
    </div>
  );
}
