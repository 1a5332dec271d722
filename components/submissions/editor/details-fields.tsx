// The part of the form that the organizers decide on.

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Checkbox, Field, type FieldProps, SelectField, TextArea, TextField } from "@/components/ui/fields";
import { useAction } from "@/components/ui/use-action";
import type { EditorForm } from "@/lib/features/submissions/queries/editor";
import type { Content, ContentFile } from "@/lib/features/submissions/schema/content";
import type { Question } from "@/lib/features/submissions/schema/input";
import { filePath } from "@/lib/features/submissions/schema/render";
import type { Change, Upload } from "./actions";

type Props = { form: EditorForm; content: Content; change: Change; upload: Upload };
type Named = { id: string; name: string };

function Ticks({
  options,
  chosen,
  set,
  ...field
}: FieldProps & { options: Named[]; chosen: string[]; set: (chosen: string[]) => void }): ReactNode {
  const [search, setSearch] = useState("");
  const t = useTranslations("ui");
  const shown = options.filter(
    ({ id, name }) => chosen.includes(id) || name.toLowerCase().includes(search.toLowerCase()),
  );
  return (
    <Field {...field}>
      {({ name: _, ...control }) => (
        <fieldset
          {...control}
          aria-label={String(field.label)}
          tabIndex={-1}
          className="flex max-h-72 min-w-0 flex-wrap gap-2 overflow-y-auto"
        >
          {options.length > 20 && (
            <input
              type="search"
              aria-label={t("search")}
              placeholder={t("search")}
              value={search}
              onChange={(event) => setSearch(event.target.value)}
              className="control"
            />
          )}
          {shown.map(({ id, name }) => (
            <label
              key={id}
              className="flex cursor-pointer gap-2 rounded-md border bg-card px-3 py-2 text-sm has-checked:border-accent has-checked:bg-accent-wash"
            >
              <input
                type="checkbox"
                checked={chosen.includes(id)}
                onChange={(event) =>
                  set(event.target.checked ? [...chosen, id] : chosen.filter((other) => other !== id))
                }
                className="mt-0.5 size-4 shrink-0"
              />
              {name}
            </label>
          ))}
        </fieldset>
      )}
    </Field>
  );
}

function FileField({
  form,
  content,
  change,
  upload,
  questionId = "",
  ...field
}: Props & FieldProps & { questionId?: string }): ReactNode {
  const t = useTranslations("submissions.files");
  const { pending, failure, run } = useAction();
  const purpose = questionId ? "answer" : "paper";
  const isThis = (file: ContentFile): boolean => file.purpose === purpose && file.questionId === questionId;
  const set = (file?: ContentFile): void =>
    change(({ files }) => ({ files: [...files.filter((other) => !isThis(other)), ...(file ? [file] : [])] }));
  const current = content.files.find(isThis);
  return (
    <Field {...field}>
      {(control) => (
        <div className="grid gap-1.5">
          {current && (
            <p className="flex items-center justify-between gap-2 rounded-md bg-wash pl-3 text-sm">
              <a
                href={filePath(form.slug, current.id)}
                target="_blank"
                rel="noreferrer"
                className="link min-w-0 truncate py-2"
              >
                {current.name}
              </a>
              <Button small variant="quiet" onClick={() => set()}>
                {t("remove", { name: "" })}
              </Button>
            </p>
          )}
          <input
            {...control}
            type="file"
            accept={questionId ? "application/pdf,image/*" : "application/pdf"}
            className="control pt-2 file:mr-3 file:font-medium file:text-accent"
            onChange={({ target }) => {
              const [file] = target.files ?? [];
              if (file)
                run(
                  () => upload(file, purpose, questionId),
                  (result) => result.ok && set(result.data),
                );
              target.value = "";
            }}
          />
          <p
            aria-live="polite"
            className={`text-[0.8125rem] empty:hidden ${pending ? "text-muted" : "font-medium text-bad"}`}
          >
            {pending ? t("uploading") : failure && (failure.fields.file ?? failure.message)}
          </p>
        </div>
      )}
    </Field>
  );
}

function Answer({ question, ...props }: Props & { question: Question }): ReactNode {
  const t = useTranslations("submissions");
  const { id, type, label, help, options, isRequired, audience } = question;
  const values = props.content.answers[id] ?? [];
  const set = (given: string[]): void => props.change(({ answers }) => ({ answers: { ...answers, [id]: given } }));
  const field = { name: `answers.${id}`, label, hint: `${help} ${t(`seenBy.${audience}`)}`.trim() };
  const typed = {
    ...field,
    optional: !isRequired,
    value: values[0] ?? "",
    onChange: (event: { target: { value: string } }): void => set([event.target.value]),
  };
  const offered = [...new Set([...options, ...values.filter(Boolean)])];
  switch (type) {
    case "text":
      return <TextArea {...typed} rows={2} />;
    case "number":
      return <TextField {...typed} inputMode="decimal" />;
    case "choice":
      return <SelectField {...typed} blank="" options={offered.map((value) => ({ value, label: value }))} />;
    case "choices":
      return (
        <Ticks
          {...field}
          optional={!isRequired}
          options={offered.map((name) => ({ id: name, name }))}
          chosen={values}
          set={set}
        />
      );
    case "consent":
      return (
        <Checkbox
          {...field}
          checked={values.length > 0}
          onChange={(event) => set(event.target.checked ? ["yes"] : [])}
        />
      );
    case "file":
      return <FileField {...props} {...field} optional={!isRequired} questionId={id} />;
  }
}

export function DetailsFields(props: Props): ReactNode {
  const t = useTranslations("submissions");
  const { form, content, change } = props;
  const kinds = form.kinds.map(({ id, name, minutes }) => ({
    value: id,
    label: minutes > 0 ? t("editor.kindLength", { name, minutes }) : name,
  }));
  const paperHint = [t("files.paperHint", { max: form.maxFileMegabytes }), form.isBlind && t("files.blindHint")]
    .filter(Boolean)
    .join(" ");
  return (
    <div className="grid gap-5">
      <SelectField
        name="kindId"
        label={t("fields.kindId")}
        options={kinds}
        value={content.kindId}
        onChange={(event) => change({ kindId: event.target.value })}
      />
      {form.tracks.length > 0 && (
        <SelectField
          name="trackId"
          label={t("fields.trackId")}
          blank=""
          options={form.tracks.map(({ id, name }) => ({ value: id, label: name }))}
          value={content.trackId}
          onChange={(event) => change({ trackId: event.target.value })}
        />
      )}
      {form.topics.length > 0 && (
        <Ticks
          name="topicIds"
          label={t("fields.topicIds")}
          optional
          options={form.topics}
          chosen={content.topicIds}
          set={(topicIds) => change({ topicIds })}
        />
      )}
      {form.paper !== "none" && (
        <FileField
          {...props}
          name="paper"
          label={t("fields.paper")}
          hint={paperHint}
          optional={form.paper === "optional"}
        />
      )}
      {form.questions.map((question) => (
        <Answer key={question.id} {...props} question={question} />
      ))}
    </div>
  );
}
