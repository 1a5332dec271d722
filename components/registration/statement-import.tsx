"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { EncodingField, NotationField, SheetSource } from "@/components/exchange/sheet-fields";
import { RejectedDownload, UnreadParts } from "@/components/exchange/sheet-findings";
import type { SheetPreview } from "@/components/exchange/sheet-preview";
import { useSizeLimit } from "@/components/exchange/use-size-limit";
import type { FormAction } from "@/components/ui/action-result";
import { Checkbox, SelectField, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Badge, Notice, type Tone } from "@/components/ui/notice";
import { Card } from "@/components/ui/section";
import { Table } from "@/components/ui/table";
import type { PlannedLine, StatementPreview } from "@/lib/features/registration/queries/statement";
import type { StatementField } from "@/lib/features/registration/schema/statement";
import { useMoney } from "./use-money";

/** With its questions and problems put into words. */
export type WordedPreview = Omit<StatementPreview, "questions" | "problems" | "unread" | "rejected"> & {
  unread: string[];
  rejected: SheetPreview["rejected"];
  questions: string[];
  problems: string[];
};
type Known = { fields: StatementField[]; encodings: string[] };

const TONES: Record<PlannedLine["outcome"], Tone> = {
  similar: "warn",
  voided: "warn",
  exact: "good",
  part: "warn",
  over: "warn",
  late: "bad",
  recorded: "neutral",
  unmatched: "neutral",
};

function Reading({ preview, fields, encodings }: Known & { preview: WordedPreview }): ReactNode {
  const t = useTranslations();
  const columns = [
    { value: "-1", label: t("sheets.noColumn") },
    ...preview.header.flatMap((label, at) => (label ? { value: String(at), label } : [])),
  ];
  return (
    <details open={preview.questions.length > 0 || undefined} className="rounded-lg border bg-card px-5 py-3">
      <summary className="text-sm font-medium">
        {t("registration.statement.reading", {
          columns: fields.flatMap((field) => preview.header[preview.mapping[field] ?? -1] ?? []).join(", "),
        })}
      </summary>
      <div className="my-3 grid gap-4 sm:grid-cols-3">
        {fields.map((field) => (
          <SelectField
            key={field}
            name={`mapping.${field}`}
            label={t(`registration.statement.columns.${field}`)}
            options={columns}
            defaultValue={preview.mapping[field] ?? -1}
          />
        ))}
        <NotationField name="dateOrder" />
        <NotationField name="decimalMark" />
        <EncodingField encodings={encodings} />
      </div>
    </details>
  );
}

function Lines({ preview }: { preview: WordedPreview }): ReactNode {
  const t = useTranslations("registration.statement");
  const money = useMoney(preview.currency);
  const match = ({ row, key, outcome, shares, suggested }: PlannedLine): ReactNode => (
    <div className="grid min-w-36 justify-items-start gap-1.5">
      <Badge tone={TONES[outcome]}>{t(`outcomes.${outcome}`)}</Badge>
      {shares.map(({ payer }) => payer.name).join(", ")}
      {outcome !== "recorded" && (
        <TextField
          key={key}
          name={`chosen.row${row}`}
          label={t("referenceFor", { row })}
          hideLabel
          list="payers"
          autoComplete="off"
          placeholder={t("nameOrReference")}
          hint={suggested && t("suggested", { name: suggested.name, reference: suggested.reference })}
          defaultValue={shares.map(({ payer }) => payer.reference).join(" ")}
        />
      )}
    </div>
  );
  return (
    <>
      <datalist id="payers">
        {preview.payers.map(({ id, reference, name, balance }) => (
          <option key={id} value={reference} label={`${name} · ${money(balance)}`} />
        ))}
      </datalist>
      <Table
        label={t("preview")}
        rows={preview.lines}
        rowKey={({ row }) => row}
        columns={[
          { header: t("row"), cell: ({ row }) => row, secondary: true },
          { header: t("columns.day"), cell: ({ day }) => day, secondary: true, className: "whitespace-nowrap" },
          { header: t("columns.text"), cell: ({ text }) => text, className: "wrap-anywhere min-w-20" },
          { header: t("columns.amount"), cell: ({ amount }) => money(amount), numeric: true },
          { header: t("match"), cell: match },
        ]}
      />
    </>
  );
}

/** The file stays in its field and is sent again with each step, so the server keeps nothing of a statement. */
export function StatementImport({ action, ...known }: Known & { action: FormAction<WordedPreview> }): ReactNode {
  const t = useTranslations();
  const limit = useSizeLimit();
  const [preview, setPreview] = useState<WordedPreview>();
  const [isChanged, setChanged] = useState(false);
  const [chosenSheet, setChosenSheet] = useState<string>();
  const sheet = preview?.sheets.find(({ isRead }) => isRead)?.name;
  const count = preview?.lines.filter(({ shares }) => shares.length > 0).length ?? 0;
  const show = (next?: WordedPreview): void => {
    setPreview(next);
    setChosenSheet(undefined);
    setChanged(false);
  };
  return (
    <Form action={action} limit={limit} onDone={show} className="grid grid-cols-1 gap-5">
      <Card className="grid gap-5" onChange={() => show()}>
        <SheetSource
          takesAny
          label={t("registration.statement.file")}
          hint={t("registration.statement.fileHint")}
          pasted={t("registration.statement.pasted")}
        />
        <Checkbox name="notify" label={t("registration.statement.notify")} />
        {!preview && <Submit className="justify-self-start">{t("registration.statement.preview")}</Submit>}
      </Card>
      {preview && (
        <div className="grid grid-cols-1 gap-4" onChange={() => setChanged(true)}>
          {[...preview.questions, ...preview.problems].map((text) => (
            <Notice key={text} tone="warn">
              {text}
            </Notice>
          ))}
          {preview.guessedEncoding && (
            <Notice tone="neutral">{t("sheets.guessedEncoding", { encoding: preview.guessedEncoding })}</Notice>
          )}
          {preview.sheets.length > 1 && (
            <SelectField
              name="sheet"
              label={t("sheets.sheet")}
              options={preview.sheets.map(({ name }) => ({ value: name, label: name }))}
              defaultValue={sheet}
              onChange={({ target }) => setChosenSheet(target.value)}
            />
          )}
          {preview.format ? (
            <>
              <p className="text-sm text-muted">{t("registration.statement.format", { format: preview.format })}</p>
              {preview.guessedEncoding && <EncodingField encodings={known.encodings} />}
            </>
          ) : (
            (chosenSheet ?? sheet) === sheet && <Reading key={sheet} preview={preview} {...known} />
          )}
          <UnreadParts unread={preview.unread} />
          {preview.rejected && (
            <div>
              <RejectedDownload file={preview.rejected} />
            </div>
          )}
          {(chosenSheet ?? sheet) === sheet && preview.lines.length > 0 && <Lines preview={preview} />}
          {preview.questions.length === 0 && (
            <p role="status" className="text-sm text-muted">
              {t("registration.statement.summary", { incoming: preview.lines.length, outgoing: preview.outgoing })}
            </p>
          )}
          <div className="flex flex-wrap gap-2">
            <Submit variant={count > 0 && !isChanged ? "secondary" : "primary"}>
              {t("registration.statement.again")}
            </Submit>
            {count > 0 && !isChanged && (
              <Submit name="record" value="1">
                {t("registration.statement.record", { count })}
              </Submit>
            )}
          </div>
        </div>
      )}
    </Form>
  );
}
