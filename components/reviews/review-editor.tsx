"use client";

import { type ReactNode, useRef, useState } from "react";
import { Prose } from "@/components/markup/rendered";
import type { ActionResult, FormAction } from "@/components/ui/action-result";
import { Button } from "@/components/ui/button";
import { Choices, type FieldProps, type Option, TextArea } from "@/components/ui/fields";
import { FailureNotice, Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { useAction } from "@/components/ui/use-action";
import type { Html } from "@/lib/core/markup/html";
import type { Criterion, FormDesign, ReviewContent } from "@/lib/features/reviews/schema/form";
import { findNames } from "@/lib/features/submissions/schema/self-naming";
import { criterionLabel } from "./scores";
import { useAutosave } from "./use-autosave";
import { useWords } from "./use-words";

type Preview = (source: string) => Promise<ActionResult<Html>>;
type Props = {
  form: FormDesign;
  content: ReviewContent;
  version: number;
  isSubmitted: boolean;
  hasDraft: boolean;
  ownName: { familyName: string; email: string } | null;
  saveDraft: FormAction<number>;
  submit: FormAction<number>;
  preview: Preview;
};

function MarkupArea({
  preview,
  ...field
}: FieldProps & { preview: Preview; defaultValue?: string; rows?: number }): ReactNode {
  const { t } = useWords();
  const area = useRef<HTMLTextAreaElement>(null);
  const [html, setHtml] = useState<Html | undefined>();
  const { run, failure } = useAction();
  const show = (): void =>
    run(
      () => preview(area.current?.value ?? ""),
      (result) => result.ok && setHtml(result.data),
    );
  return (
    <div className="grid grid-cols-1 gap-1">
      <TextArea {...field} ref={area} onInput={() => setHtml(undefined)} />
      <Button small variant="quiet" className="-ml-2.5 justify-self-start" onClick={show}>
        {t("reviews.preview")}
      </Button>
      {html && <Prose html={html} className="rounded-md bg-wash p-3 text-base" />}
      {failure && <FailureNotice failure={failure} />}
    </div>
  );
}

export function ReviewEditor({
  form,
  content: stored,
  version,
  isSubmitted,
  hasDraft,
  ownName,
  saveDraft,
  submit,
  preview,
}: Props): ReactNode {
  const { t } = useWords();
  const { draft, state, content } = useAutosave(stored, version, saveDraft);
  const forAuthors = [
    "forAuthors",
    ...form.questions.flatMap(({ key, forAuthors }) => (forAuthors ? `answers.${key}` : [])),
  ];
  const namesIn = (texts: unknown[]): string => (ownName ? findNames(texts.join("\n"), [ownName]).join(", ") : "");
  const [named, setNamed] = useState(() =>
    namesIn([content.forAuthors, ...form.questions.map((one) => one.forAuthors && content.answers[one.key])]),
  );
  const change = (data: FormData): void => {
    draft.change(data);
    setNamed(namesIn(forAuthors.map((name) => data.get(name))));
  };
  const isWorded = ({ label, max }: Criterion): boolean => !label && max === 5;
  const scale = (criterion: Criterion): Option[] =>
    isWorded(criterion)
      ? ([5, 4, 3, 2, 1] as const).map((score) => ({ value: String(score), label: t(`reviews.scores.${score}`) }))
      : Array.from({ length: criterion.max }, (_, at) => ({ value: String(at + 1), label: String(at + 1) }));
  const shown = state === "idle" && hasDraft ? "saved" : state;
  return (
    <div
      onInput={({ target }) =>
        "form" in target && target.form instanceof HTMLFormElement && change(new FormData(target.form))
      }
    >
      <Form asksBeforeLeaving={false} action={(data) => draft.submit(submit, data)}>
        {form.criteria.map((criterion) => (
          <Choices
            key={criterion.key}
            name={`ratings.${criterion.key}`}
            label={criterionLabel(t, criterion)}
            hint={criterion.hint || (!isWorded(criterion) && t("reviews.scaleHint", { max: criterion.max }))}
            options={scale(criterion)}
            defaultValue={String(content.ratings[criterion.key])}
            inline={!isWorded(criterion)}
          />
        ))}
        {form.asksConfidence && (
          <Choices
            name="confidence"
            label={t("reviews.fields.confidence")}
            options={([1, 2, 3] as const).map((level) => ({
              value: String(level),
              label: t(`reviews.confidences.${level}`),
            }))}
            defaultValue={String(content.confidence)}
            inline
          />
        )}
        <MarkupArea
          name="forAuthors"
          rows={8}
          label={t("reviews.fields.forAuthors")}
          hint={t("reviews.markupHint")}
          defaultValue={content.forAuthors}
          preview={preview}
        />
        {form.questions.map(({ key, label, forAuthors, isRequired }) => (
          <MarkupArea
            key={key}
            name={`answers.${key}`}
            label={label}
            hint={t(forAuthors ? "reviews.form.seenByAuthors" : "reviews.form.seenByCommittee")}
            optional={!isRequired}
            defaultValue={content.answers[key]}
            preview={preview}
          />
        ))}
        <MarkupArea
          name="forCommittee"
          rows={3}
          label={t("reviews.fields.forCommittee")}
          defaultValue={content.forCommittee}
          preview={preview}
          optional
        />
        {named && (
          <Notice tone="warn" role="status">
            {t("reviews.namesSelf", { names: named })}
          </Notice>
        )}
        <Submit>{t(isSubmitted ? "reviews.update" : "reviews.submit")}</Submit>
        {typeof shown === "string" ? (
          <p aria-live="polite" className="-mt-2 text-center text-xs text-muted">
            {t(`reviews.autosave.${shown}`)}
          </p>
        ) : (
          <FailureNotice failure={shown} unplaced={Object.values(shown.fields)} />
        )}
      </Form>
    </div>
  );
}
