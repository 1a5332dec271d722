import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { Checkbox, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { Card } from "@/components/ui/section";
import type { SheetKind } from "@/lib/workflows/exchange/sheets/importer";
import { SheetSource } from "./sheet-fields";
import { RejectedDownload, SheetFindings, SheetProblems, UnreadParts } from "./sheet-findings";
import type { SheetPreview } from "./sheet-preview";
import { SheetReading } from "./sheet-reading";
import { useSizeLimit } from "./use-size-limit";

type Props = { action: FormAction<SheetPreview>; kind: SheetKind; encodings: string[] };

/** After the good rows of a list have been imported. */
function Remainder({ preview: { counts, rejected, problems } }: { preview: SheetPreview }): ReactNode {
  const t = useTranslations("imports");
  return (
    <div className="grid grid-cols-1 gap-4">
      <Notice tone="warn" role="status">
        {t("done", counts)} {t("leftOver", { count: rejected?.count ?? 0 })}
      </Notice>
      <SheetProblems problems={problems} />
      <div>{rejected && <RejectedDownload file={rejected} />}</div>
    </div>
  );
}

/** The file stays in its field and is sent again with each step, so the server keeps nothing in between. */
export function SheetImport({ action, kind, encodings }: Props): ReactNode {
  const t = useTranslations();
  const limit = useSizeLimit();
  const [shown, setShown] = useState<{ kind: SheetKind; preview?: SheetPreview }>();
  const preview = shown?.kind === kind ? shown.preview : undefined;
  const [isChanged, setChanged] = useState(false);
  const show = (next?: SheetPreview): void => {
    setShown({ kind, preview: next });
    setChanged(false);
  };
  const count = preview && !isChanged ? preview.counts.add + preview.counts.change : 0;
  const isReady = count > 0 && preview?.isSound;
  return (
    <Form action={action} limit={limit} onDone={show} className="grid grid-cols-1 gap-5">
      <Card className="grid gap-5" onChange={() => show()}>
        <input type="hidden" name="as" value={kind} />
        <SheetSource label={t("imports.file")} hint={t("imports.fileHint")} pasted={t("imports.pasted")} />
        {kind === "committee" && (
          <>
            <TextField name="committee" label={t("imports.committeeName")} hint={t("imports.committeeHint")} optional />
            <Checkbox name="reviewers" label={t("imports.reviewers")} />
          </>
        )}
        {kind === "programme" && (
          <Checkbox name="addTalks" label={t("imports.addTalks")} hint={t("imports.addTalksHint")} />
        )}
        {!preview && <Submit className="justify-self-start">{t("imports.preview")}</Submit>}
      </Card>
      {preview?.isStored && <Remainder preview={preview} />}
      {preview && !preview.isStored && (
        <div className="grid grid-cols-1 gap-4" onChange={() => setChanged(true)}>
          {[preview.hint, ...preview.questions].filter(Boolean).map((text) => (
            <Notice key={text} tone="warn" role="alert">
              {text}
            </Notice>
          ))}
          {preview.guessedEncoding && (
            <Notice tone="neutral">{t("sheets.guessedEncoding", { encoding: preview.guessedEncoding })}</Notice>
          )}
          <SheetReading preview={preview} encodings={encodings} />
          <UnreadParts unread={preview.unread} />
          {preview.questions.length === 0 && <SheetFindings preview={preview} />}
          <div className="flex flex-wrap gap-2">
            <Submit variant={isReady ? "secondary" : "primary"}>{t("imports.again")}</Submit>
            {count > 0 && (
              <Submit name="confirm" value={isReady ? "all" : "valid"} variant={isReady ? "primary" : "secondary"}>
                {t(isReady ? "imports.confirm" : "imports.confirmValid", { count })}
              </Submit>
            )}
            {preview.rejected && <RejectedDownload file={preview.rejected} />}
          </div>
        </div>
      )}
    </Form>
  );
}
