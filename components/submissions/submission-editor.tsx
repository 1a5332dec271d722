"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { Button } from "@/components/ui/button";
import { Checkbox, Choices, type Option, TextArea, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import type { SubmissionForm } from "@/lib/submissions/queries";

type Props = { action: FormAction; initial: SubmissionForm; kinds: Option[]; topics: Option[] };

export function SubmissionEditor({ action, initial, kinds, topics }: Props): ReactNode {
  const t = useTranslations();
  const [authors, setAuthors] = useState(initial.authors.map((author, key) => ({ ...author, key })));
  const add = (): void =>
    setAuthors([
      ...authors,
      {
        givenName: "",
        familyName: "",
        email: null,
        affiliations: [],
        isPresenter: false,
        key: Math.max(...authors.map(({ key }) => key)) + 1,
      },
    ]);
  return (
    <Form action={action} className="grid max-w-3xl gap-6">
      <input type="hidden" name="version" value={initial.version} />
      <TextField name="title" label={t("submissions.fields.title")} defaultValue={initial.title} />
      <TextArea
        name="body"
        rows={16}
        label={t("submissions.fields.body")}
        hint={t("markup.hint")}
        defaultValue={initial.body}
      />
      <TextField
        name="acknowledgement"
        label={t("submissions.fields.funding")}
        defaultValue={initial.acknowledgement}
        optional
      />
      <Choices
        name="kindId"
        label={t("submissions.fields.kind")}
        options={kinds}
        defaultValue={initial.kindId}
        inline
      />
      {topics.length > 0 && (
        <Choices
          name="topicIds"
          label={t("submissions.fields.topics")}
          options={topics}
          defaultValue={initial.topicIds}
          multiple
          inline
          optional
        />
      )}
      {authors.map((author, index) => (
        <fieldset key={author.key} className="grid gap-4 rounded-lg border bg-card p-4 sm:grid-cols-3">
          <legend className="px-1 text-sm font-semibold">{t("submissions.authorNumber", { number: index + 1 })}</legend>
          <TextField
            name={`authors.${index}.givenName`}
            label={t("people.fields.givenName")}
            defaultValue={author.givenName}
          />
          <TextField
            name={`authors.${index}.familyName`}
            label={t("people.fields.familyName")}
            defaultValue={author.familyName}
          />
          <TextField
            name={`authors.${index}.email`}
            type="email"
            label={t("people.fields.email")}
            defaultValue={author.email ?? ""}
          />
          <TextArea
            name={`authors.${index}.affiliations`}
            rows={2}
            label={t("submissions.fields.affiliations")}
            defaultValue={author.affiliations.join("\n")}
            className="col-span-full"
          />
          <div className="col-span-full flex justify-between">
            <Checkbox
              name={`authors.${index}.isPresenter`}
              label={t("submissions.fields.presents")}
              defaultChecked={author.isPresenter}
            />
            <Button
              small
              variant="quiet"
              disabled={authors.length === 1}
              onClick={() => setAuthors(authors.filter(({ key }) => key !== author.key))}
            >
              {t("ui.remove")}
            </Button>
          </div>
        </fieldset>
      ))}
      <Button className="justify-self-start" onClick={add}>
        {t("submissions.addAuthor")}
      </Button>
      <div className="flex gap-2 border-t pt-6">
        <Submit variant={initial.isDraft ? "secondary" : "primary"}>
          {t(initial.isDraft ? "submissions.saveDraft" : "ui.save")}
        </Submit>
        {initial.isDraft && (
          <Submit name="submit" value="on">
            {t("submissions.submit")}
          </Submit>
        )}
      </div>
    </Form>
  );
}
