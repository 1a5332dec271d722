import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { Checkbox, SelectField, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Badge, Notice } from "@/components/ui/notice";
import { Card } from "@/components/ui/section";
import { Table } from "@/components/ui/table";
import type { SheetReport } from "@/lib/workflows/exchange/sheets/import";
import type { Outcome, SheetKind } from "@/lib/workflows/exchange/sheets/importer";
import { EncodingField, NotationField, SheetSource } from "./sheet-fields";
import { useSizeLimit } from "./use-size-limit";

/** A report put into words, with only the first of its lines and problems. */
export type SheetPreview = Omit<SheetReport, "fields" | "questions" | "problems" | "lines"> & {
  lines: { row: number; label: string; outcome: Outcome; remark: string }[];
  fields: { name: string; label: string }[];
  questions: string[];
  problems: { row: number; column: string; text: string }[];
  problemCount: number;
};

const TONES = { add: "good", change: "warn", skip: "neutral" } as const;

function Reading({ preview, encodings }: { preview: SheetPreview; encodings: string[] }): ReactNode {
  const t = useTranslations();
  const columns = [
    { value: "-1", label: t("sheets.noColumn") },
    ...preview.header.map((label, at) => ({ value: String(at), label: label || `(${at + 1})` })),
  ];
  return (
    <Card className="grid gap-4">
      <h2 className="font-semibold">{t("imports.columns")}</h2>
      <div className="grid grid-cols-2 items-end gap-4 lg:grid-cols-4">
        {preview.fields.map(({ name, label }) => (
          <SelectField
            key={name}
            name={`mapping.${name}`}
            label={label}
            options={columns}
            defaultValue={preview.mapping[name] ?? -1}
          />
        ))}
        {preview.fields.some(({ name }) => name === "paid") && (
          <>
            <NotationField name="dateOrder" />
            <NotationField name="decimalMark" />
          </>
        )}
        <EncodingField encodings={encodings} />
      </div>
      {preview.unused.length > 0 && (
        <p className="text-sm text-muted">{t("imports.unused", { columns: preview.unused.join(", ") })}</p>
      )}
    </Card>
  );
}

function Findings({ preview: { problems, problemCount, lines, counts } }: { preview: SheetPreview }): ReactNode {
  const t = useTranslations("imports");
  return (
    <>
      {problemCount > 0 && (
        <>
          <Notice tone="bad" role="alert">
            {t("problemCount", { count: problemCount })}
          </Notice>
          <Table
            label={t("problem")}
            rows={problems.map((problem, at) => ({ ...problem, at }))}
            rowKey={({ at }) => at}
            columns={[
              { header: t("row"), cell: ({ row }) => row },
              { header: t("column"), cell: ({ column }) => column },
              { header: t("problem"), cell: ({ text }) => text, className: "wrap-anywhere" },
            ]}
          />
        </>
      )}
      <p role="status" className="text-sm">
        {t("summary", counts)}{" "}
        {lines.length < counts.add + counts.change + counts.skip && t("firstShown", { count: lines.length })}
      </p>
      {lines.length > 0 && (
        <Table
          label={t("preview")}
          rows={lines}
          rowKey={({ row }) => row}
          columns={[
            { header: t("row"), cell: ({ row }) => row },
            {
              header: t("entry"),
              cell: ({ label, remark }) => (
                <>
                  {label}
                  {remark && <span className="block text-[0.8125rem] text-muted">{remark}</span>}
                </>
              ),
              className: "wrap-anywhere",
            },
            {
              header: t("outcome"),
              cell: ({ outcome }) => <Badge tone={TONES[outcome]}>{t(`outcomes.${outcome}`)}</Badge>,
            },
          ]}
        />
      )}
    </>
  );
}

type Props = { action: FormAction<SheetPreview>; kind: SheetKind; encodings: string[] };

/** The file stays in its field and is sent again with each step, so the server keeps nothing in between. */
export function SheetImport({ action, kind, encodings }: Props): ReactNode {
  const t = useTranslations();
  const send = useSizeLimit(action);
  const [shown, setShown] = useState<{ kind: SheetKind; preview?: SheetPreview }>();
  const preview = shown?.kind === kind ? shown.preview : undefined;
  const [isChanged, setChanged] = useState(false);
  const show = (next?: SheetPreview): void => {
    setShown({ kind, preview: next });
    setChanged(false);
  };
  const count = preview?.isSound && !isChanged ? preview.counts.add + preview.counts.change : 0;
  return (
    <Form action={send} onDone={show} className="grid grid-cols-1 gap-5">
      <Card className="grid gap-5" onChange={() => show()}>
        <input type="hidden" name="as" value={kind} />
        <SheetSource label={t("imports.file")} hint={t("imports.fileHint")} pasted={t("imports.pasted")} />
        {kind === "committee" && (
          <>
            <TextField name="committee" label={t("imports.committeeName")} hint={t("imports.committeeHint")} optional />
            <Checkbox name="reviewers" label={t("imports.reviewers")} />
          </>
        )}
        {!preview && <Submit className="justify-self-start">{t("imports.preview")}</Submit>}
      </Card>
      {preview && (
        <div className="grid grid-cols-1 gap-4" onChange={() => setChanged(true)}>
          {preview.questions.map((text) => (
            <Notice key={text} tone="warn" role="alert">
              {text}
            </Notice>
          ))}
          {preview.guessedEncoding && (
            <Notice tone="neutral">{t("sheets.guessedEncoding", { encoding: preview.guessedEncoding })}</Notice>
          )}
          <Reading preview={preview} encodings={encodings} />
          {preview.questions.length === 0 && <Findings preview={preview} />}
          <div className="flex flex-wrap gap-2">
            <Submit variant={count > 0 ? "secondary" : "primary"}>{t("imports.again")}</Submit>
            {count > 0 && (
              <Submit name="confirm" value="1">
                {t("imports.confirm", { count })}
              </Submit>
            )}
          </div>
        </div>
      )}
    </Form>
  );
}
