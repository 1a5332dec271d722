"use client";

import { type ReactNode, useState } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { Button } from "@/components/ui/button";
import { Checkbox, TextArea, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import type { FormDesign } from "@/lib/features/reviews/schema/form";
import { useWords } from "./use-words";

const newKey = (): string => `k${Math.random().toString(36).slice(2, 12)}`;

type RowsProps<Row> = {
  name: "criteria" | "questions";
  initial: Row[];
  blank: Omit<Row, "key">;
  children: (row: Row, path: string) => ReactNode;
};

function Rows<Row extends { key: string }>({ name, initial, blank, children }: RowsProps<Row>): ReactNode {
  const { t } = useWords();
  const [rows, setRows] = useState(initial);
  return (
    <>
      {rows.map((row, at) => (
        <fieldset
          key={row.key}
          className="grid min-w-0 grid-cols-2 gap-3 rounded-lg border bg-card p-4 sm:grid-cols-[1fr_7rem_7rem]"
        >
          <legend className="eyebrow px-1">{t(`reviews.form.${name}.one`, { number: at + 1 })}</legend>
          <input type="hidden" name={`${name}.${at}.key`} value={row.key} />
          {children(row, `${name}.${at}`)}
          <div className="col-span-full -ml-2.5 flex">
            {at > 0 && (
              <Button small variant="quiet" onClick={() => setRows(rows.toSpliced(at, 1).toSpliced(at - 1, 0, row))}>
                {t("reviews.form.moveUp")}
              </Button>
            )}
            {(name === "questions" || rows.length > 1) && (
              <Button small variant="quiet" onClick={() => setRows(rows.toSpliced(at, 1))}>
                {t("ui.remove")}
              </Button>
            )}
          </div>
        </fieldset>
      ))}
      <Button
        small
        className="justify-self-start"
        onClick={() => setRows([...rows, { ...blank, key: newKey() } as Row])}
      >
        {t(`reviews.form.${name}.add`)}
      </Button>
    </>
  );
}

export function FormDesigner({
  form,
  version,
  save,
}: {
  form: FormDesign;
  version: number;
  save: FormAction;
}): ReactNode {
  const { t } = useWords();
  return (
    <Form action={save}>
      <input type="hidden" name="version" value={version} />
      <TextArea name="guidance" rows={3} label={t("reviews.form.guidance")} defaultValue={form.guidance} optional />
      <Rows name="criteria" initial={form.criteria} blank={{ label: "", hint: "", weight: 1, max: 5 }}>
        {({ key, label, hint, weight, max }, path) => (
          <>
            <TextField
              name={`${path}.label`}
              label={t("reviews.form.label")}
              placeholder={key === "overall" ? t("reviews.fields.score") : undefined}
              defaultValue={label}
              className="max-sm:col-span-2"
            />
            <TextField
              name={`${path}.max`}
              type="number"
              min={2}
              max={10}
              label={t("reviews.form.max")}
              defaultValue={max}
            />
            <TextField
              name={`${path}.weight`}
              type="number"
              min={0}
              label={t("reviews.form.weight")}
              defaultValue={weight}
            />
            <TextField
              name={`${path}.hint`}
              label={t("reviews.form.hint")}
              defaultValue={hint}
              className="col-span-full"
              optional
            />
          </>
        )}
      </Rows>
      <Rows name="questions" initial={form.questions} blank={{ label: "", forAuthors: false, isRequired: false }}>
        {({ label, forAuthors, isRequired }, path) => (
          <div className="col-span-full grid gap-2">
            <TextField name={`${path}.label`} label={t("reviews.form.question")} defaultValue={label} />
            <Checkbox name={`${path}.forAuthors`} label={t("reviews.form.seenByAuthors")} defaultChecked={forAuthors} />
            <Checkbox name={`${path}.isRequired`} label={t("reviews.form.isRequired")} defaultChecked={isRequired} />
          </div>
        )}
      </Rows>
      <Checkbox name="asksConfidence" label={t("reviews.form.asksConfidence")} defaultChecked={form.asksConfidence} />
      <Submit className="justify-self-start">{t("reviews.form.save")}</Submit>
    </Form>
  );
}
